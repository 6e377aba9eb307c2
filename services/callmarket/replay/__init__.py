"""Running the exchange's own state machines over a log, with nothing published."""
