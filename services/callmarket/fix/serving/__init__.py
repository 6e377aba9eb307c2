"""The running service: its sockets, its store and the topics that it follows."""
