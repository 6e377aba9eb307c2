"""Trading hours: a file of them, the sessions that follow, and opening and closing by them."""
