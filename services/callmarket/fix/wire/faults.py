"""What can be wrong with a message. The numbers are those of SessionRejectReason (373)."""

from typing import Final

from callmarket.errors import CallmarketError

INVALID_TAG: Final = 0
MISSING_TAG: Final = 1
FOREIGN_TAG: Final = 2
NO_VALUE: Final = 4
BAD_VALUE: Final = 5
BAD_FORMAT: Final = 6
BAD_COMP_ID: Final = 9
BAD_TIME: Final = 10
INVALID_TYPE: Final = 11
REPEATED_TAG: Final = 13
MISPLACED_TAG: Final = 14
GROUP_ORDER: Final = 15
GROUP_COUNT: Final = 16
STRAY_DELIMITER: Final = 17


class Fault(CallmarketError):
    """Its text never repeats a value, since that might be a password."""

    def __init__(self, reason: int, tag: int | None, text: str) -> None:
        super().__init__(text)
        self.reason = reason
        self.tag = tag
        self.text = text


class TooLarge(CallmarketError):
    def __init__(self, most_bytes: int) -> None:
        super().__init__(f"a message's BodyLength (9) may be at most {most_bytes}")
