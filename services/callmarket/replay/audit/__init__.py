"""Recomputing everything from `commands`, and holding the topics and Postgres against it."""
