"""CME Rule 588.G as a pure state machine: events in, reviews out. Start at `desk.py`."""
