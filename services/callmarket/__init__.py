"""An event-sourced options exchange on Kafka."""
