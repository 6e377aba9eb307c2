"""The answer (j) to a valid message that is not taken at all."""

from callmarket.fix.wire.composing import Outgoing, as_text, fields
from callmarket.fix.wire.message import Fields, Message

OTHER, UNSUPPORTED, NOT_AUTHORIZED = 0, 3, 6
# Ids are kept and repeated for as long as an order lives.
LONGEST_ID = 128
# The tags by which a client knows its own request, the likeliest first.
_REQUEST_IDS = (11, 548, 117, 131, 320, 584, 262, 335)
_IDS = {*_REQUEST_IDS, 41, 299, 302, 790, 1, 55}


def business_reject(message: Message, reason: int, text: str) -> Outgoing:
    own_id = next(filter(None, map(message.get, _REQUEST_IDS)), "")
    about = fields((45, message.number), (372, message.type), (379, own_id[:LONGEST_ID]))
    return Outgoing("j", about + fields((380, reason), (58, as_text(text))))


def overlong_id(given: Fields) -> int | None:
    """The tag of one, in the message or in its groups."""
    for tag, value in given.values.items():
        if len(value) > LONGEST_ID and tag in _IDS:
            return tag
    for entries in given.groups.values():
        for entry in entries:
            if found := overlong_id(entry):
                return found
    return None
