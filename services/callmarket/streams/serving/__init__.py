"""Running a service: `service.py` runs `runner.py` on each partition that it owns."""
