"""Requests into commands, and events into reports. Pure: time is passed in."""
