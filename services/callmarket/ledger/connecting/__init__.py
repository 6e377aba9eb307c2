"""Making a connection that behaves the same whatever the role's settings, and behind a pooler."""
