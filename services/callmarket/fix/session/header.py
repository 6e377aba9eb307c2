"""The header: what we write in ours, and what the times in theirs must be."""

from typing import Final

from callmarket.fix.wire.faults import BAD_TIME, MISSING_TAG, Fault
from callmarket.fix.wire.formats import epoch_ms
from callmarket.fix.wire.message import Faulty, Message
from callmarket.fix.wire.sealing import sealed
from callmarket.fix.wire.tags import TAGS

CLOCK_TOLERANCE_MS: Final = 120_000
# Each of their tags, with the one that bears its value in our answer. Some engines make the sub and
# location ids a part of the session's name.
_ADDRESS: Final = [(56, 49), (49, 56), (57, 50), (143, 142), (50, 57), (142, 143)]
_ROUTE: Final = [(115, 128), (116, 129), (144, 145), (128, 115), (129, 116), (145, 144)]


def with_header(type: str, address: str, number: int, sent: str, rest: str) -> bytes:
    """52 is the last field before `rest`, which a resend relies on."""
    return sealed(f"35={type}\x01{address}34={number}\x0152={sent}\x01{rest}")


def address_for(logon: Message) -> str:
    return _mirrored(logon.values, _ADDRESS)


def route_back(message: Message) -> str:
    return _mirrored(message.values, _ROUTE)


def _mirrored(values: dict[int, str], pairs: list[tuple[int, int]]) -> str:
    text = ""
    for theirs, ours in pairs:
        if values.get(theirs):
            text += f"{ours}={values[theirs]}\x01"
    return text


def is_timely(message: Message, now_ms: int) -> bool:
    """True also if SendingTime is missing or malformed, which is a fault of another kind."""
    sent = message.values.get(52, "")
    if isinstance(message, Faulty) and not _is_timestamp(sent):
        return True
    return abs(epoch_ms(sent) - now_ms) <= CLOCK_TOLERANCE_MS


def duplicate_fault(message: Message) -> Fault | None:
    """What is wrong with the OrigSendingTime of a message that has PossDupFlag."""
    first, sent = message.values.get(122), message.values.get(52, "")
    if first is None:
        # A gap fill was never sent before, and some engines give it no such time.
        if message.type == "4":
            return None
        return Fault(MISSING_TAG, 122, "OrigSendingTime (122) is required with PossDupFlag (43)")
    if not _is_timestamp(first) or not _is_timestamp(sent):
        return None
    # The two may have different numbers of decimals.
    if first[: len(sent)] > sent:
        return Fault(BAD_TIME, 122, "OrigSendingTime (122) may not be after SendingTime (52)")
    return None


def _is_timestamp(value: str) -> bool:
    try:
        TAGS[52].check(value)
    except Fault:
        return False
    return True
