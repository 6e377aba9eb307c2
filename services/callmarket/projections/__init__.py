"""What events add up to. Each is pure, has `observe(event)`, and a state that msgspec stores."""
