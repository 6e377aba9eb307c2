"""Keeping what cannot be recomputed in a folder of files, and making the exchange again from it."""
