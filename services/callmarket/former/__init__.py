"""The names of earlier releases, which still import and work. No new code may use them."""
