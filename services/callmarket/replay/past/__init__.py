"""Finding the part of the log that a question is about, and the state from which to play it."""
