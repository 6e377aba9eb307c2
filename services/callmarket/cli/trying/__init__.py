"""The commands that need no servers of one's own."""
