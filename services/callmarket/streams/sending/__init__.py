"""Putting commands on the log, and finding their answers."""
