"""Following whole topics, as records or as typed messages."""
