"""The public side. It is made from `market-data`, so it can hold no names. Pure."""
