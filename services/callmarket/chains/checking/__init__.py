"""Doubting a sheet's inputs, for their age or their unit, before any becomes a fair value."""
