"""Playing a log twice, as it was and under other rules, to see what would have differed."""
