"""How a running exchange is doing: owners, lag, sessions, and what needs an operator."""
