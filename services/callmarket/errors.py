"""The exceptions that the command line prints as a line instead of a traceback."""


class CallmarketError(Exception):
    """A problem that the user can put right. The message names the cause."""


class Unreachable(CallmarketError):
    """A server is away or failing. A running service waits for it; a command gives up."""


class SequenceBroken(CallmarketError):
    """A product's `seq` skipped or repeated a number."""

    def __init__(self, topic: str, product: str, expected: int, found: int) -> None:
        super().__init__(f"{topic} has seq {found} of {product!r:.80} where {expected} is due")
        self.product = product
        self.expected = expected
        self.found = found


class AnotherLog(CallmarketError):
    """A place in a topic is not in the topic as it now is. The message gives the remedy."""
