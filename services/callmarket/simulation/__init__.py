"""A seeded market of made-up traders, which sees events and sends commands like any client."""
