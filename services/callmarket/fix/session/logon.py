"""A connection's first message. Nothing here touches a session, since the token is unchecked."""

import re
from dataclasses import dataclass, field

from callmarket.errors import CallmarketError
from callmarket.fix.session.header import (
    CLOCK_TOLERANCE_MS,
    address_for,
    is_timely,
    with_header,
)
from callmarket.fix.wire.composing import as_text, fields, timestamp
from callmarket.fix.wire.hiding import without_secrets
from callmarket.fix.wire.message import Faulty, Message
from callmarket.fix.wire.sealing import BEGIN_STRING
from callmarket.fix.wire.tags import named
from callmarket.fix.wire.validating import validated

# With no heartbeats, a dead client would keep its orders.
HEARTBEATS_S = range(1, 301)
_COMP_ID = re.compile("[!-~]{1,60}")
_LIKE_DROP_COPY = re.compile(" *drop.?copy *", re.IGNORECASE)
_SUB_ID = re.compile("[ -~]{1,60}")


class BadLogon(CallmarketError):
    """`reply` is what to write before closing. A stranger gets nothing."""

    def __init__(self, cause: str, reply: bytes = b"") -> None:
        super().__init__(cause)
        self.reply = reply


@dataclass(frozen=True)
class Logon:
    comp_id: str
    token: str | None = field(repr=False)
    is_drop_copy: bool
    cancels_on_disconnect: bool
    heartbeat_s: int
    resets: bool
    number: int
    # The fields of our header that say from whom and to whom.
    address: str
    # With its secrets hidden.
    raw: bytes


def read_logon(frame: bytes, comp_id: str, now_ms: int) -> Logon:
    message = validated(frame)
    if message is None:
        raise BadLogon("the first message is garbled")
    values = message.values
    if values[8] != BEGIN_STRING:
        raise BadLogon(f"BeginString (8) must be {BEGIN_STRING}")
    if message.type != "A":
        raise BadLogon("the first message must be a Logon")
    if values.get(56) != comp_id:
        raise BadLogon(f"TargetCompID (56) must be {comp_id}")
    if not values.get(49):
        raise BadLogon("SenderCompID (49) is required")
    if not is_timely(message, now_ms):
        raise BadLogon(f"SendingTime (52) must be within {CLOCK_TOLERANCE_MS // 1000} s of UTC")
    address = address_for(message)
    resets = values.get(141) == "Y"
    if complaint := _complaint(message):
        raise BadLogon(complaint, _logout(address, message.number, resets, complaint, now_ms))
    return Logon(
        comp_id=values[49],
        token=values.get(554),
        is_drop_copy=values.get(57) == "DROPCOPY",
        cancels_on_disconnect=values.get(8013) != "N",
        heartbeat_s=int(values[108]),
        resets=resets,
        number=message.number,
        address=address,
        raw=without_secrets(frame),
    )


def refusal(logon: Logon, text: str, now_ms: int) -> bytes:
    """A Logout outside any session, or nothing if that would put the client out of step."""
    return _logout(logon.address, logon.number, logon.resets, text, now_ms)


def _logout(address: str, number: int, resets: bool, text: str, now_ms: int) -> bytes:
    if number != 1 and not resets:
        return b""
    return with_header("5", address, 1, timestamp(now_ms), fields((58, as_text(text))))


def _complaint(message: Message) -> str | None:
    if isinstance(message, Faulty):
        return message.text
    values = message.values
    if not _COMP_ID.fullmatch(values[49]):
        return "SenderCompID (49) must be 1 to 60 printable ASCII characters, with no spaces"
    for tag in (50, 57, 142, 143):
        if tag in values and not _SUB_ID.fullmatch(values[tag]):
            return f"{named(tag)} must be 1 to 60 printable ASCII characters"
    # Or else a session that was meant only to watch could trade.
    if values.get(57) != "DROPCOPY" and _LIKE_DROP_COPY.fullmatch(values.get(57, "")):
        return "for a drop copy, TargetSubID (57) must be exactly DROPCOPY"
    if values[98] != "0":
        return "EncryptMethod (98) must be 0; use TLS for encryption"
    if int(values[108]) not in HEARTBEATS_S:
        return f"HeartBtInt (108) must be from {HEARTBEATS_S[0]} to {HEARTBEATS_S[-1]} seconds"
    return None
