"""Writing a message's body. The session layer adds the header and the trailer."""

from datetime import UTC, date, datetime
from functools import lru_cache
from typing import NamedTuple


class Outgoing(NamedTuple):
    type: str
    # Whole fields, each ending in SOH.
    body: str
    # False for what is stale by the time of a resend, which is then a gap fill.
    is_kept: bool = True


def fields(*pairs: tuple[int, str | int | None]) -> str:
    """Those with no value are left out."""
    return "".join([f"{tag}={value}\x01" for tag, value in pairs if value not in (None, "")])


def as_text(words: str) -> str:
    """A sentence that may repeat a user's words, made safe as a field's value."""
    return words if words.isascii() and words.isprintable() else ascii(words)[1:-1]


def timestamp(at_ms: int) -> str:
    return f"{_second(at_ms // 1000)}.{at_ms % 1000:03d}"


def local_date(day: date) -> str:
    return day.isoformat().replace("-", "")


@lru_cache(maxsize=64)
def _second(at_s: int) -> str:
    return datetime.fromtimestamp(at_s, UTC).strftime("%Y%m%d-%H:%M:%S")
