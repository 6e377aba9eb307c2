"""The public view of the market: made from events and reviews, and rebuilt by its readers."""
