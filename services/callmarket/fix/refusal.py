"""How a well-formed request is turned down before it reaches the exchange."""

from callmarket.errors import CallmarketError

MUST_RESET = "must_reset"


class Refused(CallmarketError):
    """`reason` is a word like the matcher's, and `detail` says what to change."""

    def __init__(self, reason: str, detail: str) -> None:
        super().__init__(f"{reason}: {detail}")
        self.reason = reason
        self.detail = detail
