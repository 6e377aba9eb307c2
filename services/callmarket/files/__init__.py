"""The files that users hand to the exchange."""
