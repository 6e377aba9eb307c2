"""The FIX 4.4 front end."""
