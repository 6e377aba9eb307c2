"""The `reviews` topic: verdicts on trades. No verdict rewrites a trade's own record."""

from typing import Literal

from msgspec import Struct

from callmarket.messages.events import Sequenced

RefusalReason = Literal[
    "unknown_trade", "trade_cancelled", "not_a_party", "too_late", "no_range", "bad_fair_value"
]


class _Review(Sequenced):
    trade: int
    # The `seq` of the event that this answers, for readers that follow both topics.
    event_seq: int


class LegPrice(Struct, frozen=True, gc=False):
    """Contracts of one option of a combination at one price, signed as the buyer gets them."""

    instrument: str
    price: str
    quantity: int


class Verdict(_Review):
    """A trade held against its no-bust range. `price` is the one now in force."""

    instrument: str
    traded_price: str
    price: str
    value: str
    delta: str
    allowance: str
    bid: str
    offer: str
    lower: str
    upper: str
    by: Literal["exchange", "operator"]
    id: str | None = None
    operator: str | None = None
    # Of a combination's trade, from edition 2 on. They sum to `price` for each lot.
    legs: tuple[LegPrice, ...] = ()


class TradeStands(Verdict, tag="trade_stands"):
    """The traded price is within the range. From the operator, this undoes an adjustment."""


class TradeAdjusted(Verdict, tag="trade_adjusted"):
    """The traded price is outside the range, and `price` is the nearer limit."""


class TradeFlagged(Verdict, tag="trade_flagged"):
    """The traded price is outside the range, and stays until the operator reviews it."""


class TradeUnchecked(_Review, tag="trade_unchecked"):
    """The trade could not be judged, and keeps its price."""

    instrument: str
    reason: Literal["no_range", "no_fair_value"]
    legs: tuple[LegPrice, ...] = ()


class TradeReported(_Review, tag="trade_reported"):
    """A party put the trade before the operator. Nothing else changes."""

    instrument: str
    participant: str
    id: str


class TradeCancelled(_Review, tag="trade_cancelled"):
    """The operator cancelled the trade, for good."""

    instrument: str
    reason: str
    id: str | None = None
    operator: str | None = None


class ReviewRefused(_Review, tag="review_refused"):
    """A report, review or cancellation changed nothing."""

    # Not the Literal, so that today's readers accept a later release's reasons.
    reason: str
    detail: str
    participant: str | None = None
    id: str | None = None
    operator: str | None = None


Review = (
    TradeStands
    | TradeAdjusted
    | TradeFlagged
    | TradeUnchecked
    | TradeReported
    | TradeCancelled
    | ReviewRefused
)
