"""Postgres's address, read as libpq reads it. No refusal quotes what could be a password."""
