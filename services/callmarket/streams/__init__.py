"""All that speaks to Kafka. A service is `service.py` running `runner.py` on each partition."""
