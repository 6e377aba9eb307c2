"""The exchange's topics: making them, checking them, and starting an edition on them."""
