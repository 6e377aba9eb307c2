"""The one exception that the command line prints as a line instead of a traceback."""


class CallmarketError(Exception):
    """A problem that the user can put right. The message names the cause."""
