"""The commands that make, write and print topics."""
