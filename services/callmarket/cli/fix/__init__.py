"""`callmarket fix`, which serves, and the operator's commands under it."""
