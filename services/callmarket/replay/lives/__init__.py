"""One order's whole life: what became of it, and what was refused."""
