"""The exceptions that the command line prints as a line instead of a traceback."""


class CallmarketError(Exception):
    """A problem that the user can put right. The message names the cause."""


class Unreachable(CallmarketError):
    """A server is away or failing. A running service waits for it; a command gives up."""
