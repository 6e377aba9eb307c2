"""What a MarketDataRequest (V) asks for, and the MarketDataRequestReject (Y) of one that may not.

Indications and pending crosses cannot be traded with, so they come only to a client that asks for
them in OpenCloseSettlFlag (286): 5, theoretical prices, and 3, expected entries.
"""

from dataclasses import dataclass

from callmarket.errors import CallmarketError
from callmarket.fix.wire.composing import Outgoing, as_text, fields
from callmarket.fix.wire.message import Message

# Of each side. It bounds a message, and is what 264=0 gets.
MAX_DEPTH = 500
# In one request, and in all of a session's subscriptions together.
MAX_SYMBOLS = 2000

BID, OFFER, TRADE = "0", "1", "2"
CROSSES, INDICATIONS = "3", "5"

# MDReqRejReason (281).
UNKNOWN_SYMBOL, DUPLICATE_ID, TOO_MUCH = "0", "1", "2"
_BAD_DEPTH, _BAD_AGGREGATION, _BAD_ENTRY_TYPE = "5", "7", "8"
UNKNOWN_PRODUCT, _BAD_FLAG = "9", "B"


class Declined(CallmarketError):
    """`reason` is for 281, which has no value for some things."""

    def __init__(self, reason: str | None, text: str) -> None:
        super().__init__(text)
        self.reason = reason

    def message(self, request_id: str) -> Outgoing:
        text = as_text(str(self))
        return Outgoing("Y", fields((262, request_id), (281, self.reason), (58, text)))


@dataclass(frozen=True)
class Wanted:
    depth: int
    is_incremental: bool
    entry_types: frozenset[str]
    flags: frozenset[str]


def wanted_by(request: Message) -> Wanted:
    depth = int(request.values[264])
    if not 0 <= depth <= MAX_DEPTH:
        text = f"MarketDepth (264) must be from 1 to {MAX_DEPTH}, or 0 for the best {MAX_DEPTH}"
        raise Declined(_BAD_DEPTH, text)
    if request.get(266) == "N":
        raise Declined(_BAD_AGGREGATION, "single orders are not public; send 266=Y or leave it out")
    entry_types = frozenset(entry.values[269] for entry in request.entries(267))
    if not entry_types or not entry_types <= {BID, OFFER, TRADE}:
        raise Declined(_BAD_ENTRY_TYPE, "MDEntryType (269) must be 0 (bid), 1 (offer) or 2 (trade)")
    flags = frozenset((request.get(286) or "").split())
    if not flags <= {CROSSES, INDICATIONS}:
        text = "OpenCloseSettlFlag (286) may hold 3 (pending crosses) and 5 (indications)"
        raise Declined(_BAD_FLAG, text)
    return Wanted(depth or MAX_DEPTH, request.get(265) != "0", entry_types, flags)


def symbols_in(request: Message, room: int) -> list[str]:
    symbols = list(dict.fromkeys(entry.values[55] for entry in request.entries(146)))
    if not symbols:
        raise Declined(UNKNOWN_SYMBOL, "give at least one Symbol (55)")
    if len(request.entries(386)) > 1:
        raise Declined(UNKNOWN_PRODUCT, "name one product (336) in a request, or none")
    if len(symbols) > room:
        text = f"a session may follow {MAX_SYMBOLS} symbols, and there is room for {room}"
        raise Declined(TOO_MUCH, text + "; ask for fewer, or end a subscription")
    return symbols
