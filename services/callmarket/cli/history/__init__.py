"""The commands that play the log again."""
