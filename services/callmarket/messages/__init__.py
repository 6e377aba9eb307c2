"""Everything that travels on a topic, and the exact numbers in it."""
