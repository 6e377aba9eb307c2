"""CME Rule 585 as a pure state machine: commands in, events out. Start at `matcher.py`."""
