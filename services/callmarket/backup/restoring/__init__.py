"""Making an exchange from a backup."""
