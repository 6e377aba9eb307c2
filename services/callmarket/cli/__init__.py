"""The `callmarket` command: arguments, wiring and display."""
