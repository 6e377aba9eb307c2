"""The rows that each message becomes.

Prices and times stay text, as Postgres prints them. It parses text several times faster than
asyncpg encodes a Decimal.
"""

from datetime import UTC, datetime, timedelta
from functools import lru_cache

from callmarket.messages.events import Trade
from callmarket.messages.reviews import Review, TradeAdjusted, Verdict
from callmarket.messages.wire import encode, type_of

COLUMNS = {
    "trades": (
        *("product", "trade", "seq", "at", "instrument", "price", "quantity"),
        *("buyer", "buy_order", "seller", "sell_order"),
        *("via", "aggressor", "allocation", "triggers_conditional_orders"),
    ),
    "futures_legs": ("product", "trade", "instrument", "price", "quantity"),
    "reviews": (
        *("product", "trade", "seq", "at", "type", "traded_price", "price"),
        *("value", "delta", "allowance", "bid", "offer", "lower", "upper"),
        *("decided_by", "participant", "reason"),
    ),
    "adjustments": ("product", "trade", "seq", "at", "traded_price", "price"),
}

Row = tuple[object, ...]

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_CYCLE_MS = 146_097 * 86_400_000
# The start of the year 1, and the end of 294276, where Postgres's times end.
_FIRST_MS, _LAST_MS = -62_135_596_800_000, 9_224_318_015_999_999
_NO_WORKING = (None,) * 10


class Rows:
    """Rows by table, with their values in the order of COLUMNS."""

    def __init__(self) -> None:
        self.by_table: dict[str, list[Row]] = {table: [] for table in COLUMNS}

    def add_trade(self, trade: Trade) -> None:
        self.by_table["trades"].append(
            (
                trade.product,
                trade.trade,
                trade.seq,
                as_timestamp(trade.at),
                trade.instrument,
                trade.price,
                trade.quantity,
                trade.buyer,
                trade.buy_order,
                trade.seller,
                trade.sell_order,
                trade.via,
                trade.aggressor,
                encode(trade.allocation).decode(),
                trade.triggers_conditional_orders,
            )
        )
        for leg in trade.futures:
            self.by_table["futures_legs"].append(
                (trade.product, trade.trade, leg.instrument, leg.price, leg.quantity)
            )

    def add_review(self, review: Review) -> None:
        head = (review.product, review.trade, review.seq, as_timestamp(review.at))
        working = _working(review) if isinstance(review, Verdict) else _NO_WORKING
        said = (getattr(review, "participant", None), getattr(review, "reason", None))
        self.by_table["reviews"].append((*head, type_of(review), *working, *said))
        if isinstance(review, TradeAdjusted):
            self.by_table["adjustments"].append((*head, *working[:2]))


def _working(verdict: Verdict) -> Row:
    return (
        verdict.traded_price,
        verdict.price,
        verdict.value,
        verdict.delta,
        verdict.allowance,
        verdict.bid,
        verdict.offer,
        verdict.lower,
        verdict.upper,
        verdict.by,
    )


@lru_cache(maxsize=64)
def as_timestamp(at: int) -> str:
    """Python's dates end with the year 9999, but the calendar repeats every 400 years."""
    cycles, within = divmod(min(max(at, _FIRST_MS), _LAST_MS), _CYCLE_MS)
    moment = _EPOCH + timedelta(milliseconds=within)
    written = f"{moment.year + 400 * cycles:04}-{moment:%m-%d %H:%M:%S.%f}"
    return written.rstrip("0").rstrip(".") + "+00"
