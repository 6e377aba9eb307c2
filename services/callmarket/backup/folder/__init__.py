"""A backup's files: their names, their contents, and how they are written and checked."""
