"""Telling how a process is doing: health, metrics and progress."""
