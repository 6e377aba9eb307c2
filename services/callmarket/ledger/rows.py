"""The rows that each message becomes.

Prices and times stay text, as Postgres prints them. It parses text several times faster than
asyncpg encodes a Decimal.
"""

from datetime import UTC, datetime, timedelta
from functools import lru_cache
from typing import get_args

from callmarket.ledger.columns import ADDED_COLUMNS, ADDED_TABLES
from callmarket.ledger.columns import COLUMNS as COLUMNS
from callmarket.ledger.sessions import REQUESTS, Sessions
from callmarket.messages.events import (
    CombinationDefined,
    Event,
    FutureListed,
    InstrumentExpired,
    OptionListed,
    Sequenced,
    SessionOpened,
    Trade,
    Unknown,
)
from callmarket.messages.reviews import Review, TradeAdjusted, TradeUnchecked, Verdict
from callmarket.messages.wire import encode, type_of

# `add_event` does nothing with the rest, which are most.
STORED_EVENTS = frozenset(
    {Trade, SessionOpened, FutureListed, OptionListed, InstrumentExpired, CombinationDefined}
).union(REQUESTS)

Row = tuple[object, ...]

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_CYCLE_MS = 146_097 * 86_400_000
# The start of the year 1, and the end of 294276, where Postgres's times end.
_FIRST_MS, _LAST_MS = -62_135_596_800_000, 9_224_318_015_999_999
_NO_WORKING = (None,) * 10
_SAID = ("participant", "reason", "operator")
_TYPES = {kind: type_of(kind) for kind in get_args(Review)}


class Rows:
    """Rows by table, with their values in the order of COLUMNS."""

    def __init__(self) -> None:
        self.by_table: dict[str, list[Row]] = {table: [] for table in COLUMNS}

    def add_event(self, event: Event | Unknown, sessions: Sessions) -> None:
        """`sessions` has seen the product's earlier events, and sees this one."""
        match event:
            case Trade():
                self.add_trade(event, sessions.note_trade(event))
            case SessionOpened():
                opening = event.trade_date.isoformat(), event.mends_date
                self._add("sessions", event, *opening, *sessions.note_opening(event))
            case FutureListed():
                terms: Row = ("future", None, None)
                self._add("listings", event, event.symbol, event.expiry.isoformat(), *terms)
            case OptionListed():
                terms = (event.right, event.future, event.strike)
                self._add("listings", event, event.symbol, event.expiry.isoformat(), *terms)
            case InstrumentExpired():
                self._add("expiries", event, event.instrument, event.delisted)
            case CombinationDefined() if event.is_new:
                head = event.product, event.seq, event.instrument
                self.by_table["combination_legs"] += [
                    *((*head, leg.instrument, leg.ratio, None, None) for leg in event.options),
                    *((*head, leg.instrument, None, leg.delta, leg.price) for leg in event.futures),
                ]
            case _ if isinstance(event, REQUESTS):
                sessions.note_request(event.product)

    def add_trade(self, trade: Trade, trade_date: str | None = None) -> None:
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
                trade_date,
                trade.buy_account,
                trade.sell_account,
            )
        )
        for leg in trade.futures:
            self.by_table["futures_legs"].append(
                (trade.product, trade.trade, leg.instrument, leg.price, leg.quantity)
            )

    def add_review(self, review: Review) -> None:
        head = (review.product, review.trade, review.seq, as_timestamp(review.at))
        if isinstance(review, Verdict):
            rest, legs = _of_verdict(review), review.legs
            if type(review) is TradeAdjusted:
                self.by_table["adjustments"].append((*head, review.traded_price, review.price))
        elif type(review) is TradeUnchecked:
            rest, legs = (*_NO_WORKING, None, review.reason, None), review.legs
        else:
            rest, legs = (*_NO_WORKING, *(getattr(review, name, None) for name in _SAID)), ()
        self.by_table["reviews"].append((*head, _TYPES[type(review)], *rest))
        if legs:
            self.by_table["leg_prices"] += [
                (*head[:3], number, leg.instrument, leg.price, leg.quantity)
                for number, leg in enumerate(legs, 1)
            ]

    def take_additions(self) -> dict[str, list[Row]]:
        """Leave only what 0.1.0 stores. Gives the rows of the tables that it lacks."""
        for table, added in ADDED_COLUMNS.items():
            nulls = (None,) * len(added)
            self.by_table[table] = [row[: -len(added)] + nulls for row in self.by_table[table]]
        taken = {table: self.by_table[table] for table in ADDED_TABLES}
        self.by_table |= {table: [] for table in ADDED_TABLES}
        return taken

    def _add(self, table: str, event: Sequenced, *values: object) -> None:
        self.by_table[table].append((event.product, event.seq, as_timestamp(event.at), *values))


def _of_verdict(verdict: Verdict) -> Row:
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
        None,
        None,
        verdict.operator,
    )


@lru_cache(maxsize=64)
def as_timestamp(at: int) -> str:
    """Python's dates end with the year 9999, but the calendar repeats every 400 years."""
    cycles, within = divmod(min(max(at, _FIRST_MS), _LAST_MS), _CYCLE_MS)
    moment = _EPOCH + timedelta(milliseconds=within)
    written = f"{moment.year + 400 * cycles:04}-{moment:%m-%d %H:%M:%S.%f}"
    return written.rstrip("0").rstrip(".") + "+00"
