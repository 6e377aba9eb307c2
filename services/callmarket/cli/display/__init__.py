"""Printing for people and for pipes."""
