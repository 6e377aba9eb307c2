"""Adding what is new to a backup, once or for ever."""
