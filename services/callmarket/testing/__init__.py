"""A running exchange for tests, this project's and others'. pytest finds `fixtures` by itself."""
