"""The HTTP API and the web console: a client of the topics, with tokens and privacy."""
