"""Trades with their reviews, as the gateway reads them back."""

from collections.abc import Sequence
from typing import Any

import msgspec
from msgspec import Struct

from callmarket.ledger.database import Connection
from callmarket.messages.events import FuturesFill
from callmarket.messages.reviews import LegPrice


class StoredReview(Struct, omit_defaults=True):
    """A verdict with its working, a report, or a cancellation."""

    type: str
    trade: int
    at: int
    traded_price: str | None = None
    price: str | None = None
    value: str | None = None
    delta: str | None = None
    allowance: str | None = None
    bid: str | None = None
    offer: str | None = None
    lower: str | None = None
    upper: str | None = None
    by: str | None = None
    participant: str | None = None
    reason: str | None = None
    operator: str | None = None
    legs: list[LegPrice] = []


class StoredTrade(Struct, kw_only=True, omit_defaults=True):
    """`reviews` are oldest first, without refusals. A participant sees only its own side."""

    trade: int
    at: int
    instrument: str
    price: str
    quantity: int
    buyer: str | None = None
    buy_order: str | None = None
    buy_account: str | None = None
    seller: str | None = None
    sell_order: str | None = None
    sell_account: str | None = None
    via: str
    aggressor: str | None = None
    allocation: dict[str, int]
    futures: list[FuturesFill]
    reviews: list[StoredReview]


_AT = "(extract(epoch FROM at) * 1000)::bigint AS at"
_WORKING = ", ".join(
    f"{column}::text"
    for column in (
        *("traded_price", "price", "value", "delta", "allowance"),
        *("bid", "offer", "lower", "upper"),
    )
)
_TRADES = f"""
    SELECT coalesce(json_agg(found ORDER BY array_position($2, found.trade)), '[]') FROM (
        SELECT trade, {_AT}, instrument, price::text, quantity,
            buyer, buy_order, buy_account, seller, sell_order, sell_account,
            via, aggressor, allocation,
            ARRAY(
                SELECT to_json(leg) FROM (
                    SELECT instrument, price::text, quantity FROM futures_legs
                    WHERE product = $1 AND trade = trades.trade ORDER BY instrument
                ) AS leg
            ) AS futures,
            ARRAY(
                SELECT to_json(review) FROM (
                    SELECT type, trade, {_AT}, {_WORKING}, decided_by AS by, participant, reason,
                        operator, ARRAY(
                            SELECT json_build_object(
                                'instrument', instrument, 'price', price::text, 'quantity', quantity
                            ) FROM leg_prices
                            WHERE product = $1 AND trade = reviews.trade AND seq = reviews.seq
                            ORDER BY leg
                        ) AS legs
                    FROM reviews
                    WHERE product = $1 AND trade = trades.trade AND type <> 'review_refused'
                    ORDER BY seq
                ) AS review
            ) AS reviews
        FROM trades WHERE product = $1 AND trade = ANY($2::bigint[])
    ) AS found
"""
_LATEST = """
    SELECT trade FROM trades
    WHERE product = $1 AND trade >= $2 AND trade < $3
        AND ($4::text IS NULL OR $4 IN (buyer, seller))
    ORDER BY trade DESC LIMIT $5
"""
_WAITING = """
    SELECT trade, count(*) OVER () FROM reviews
    WHERE product = $1 AND trade >= $2
        AND type IN ('trade_reported', 'trade_flagged', 'trade_unchecked')
        AND NOT EXISTS (
            SELECT FROM reviews AS later
            WHERE later.product = $1 AND later.trade = reviews.trade
                AND later.seq > reviews.seq AND later.type <> 'review_refused'
            -- By the index, for each. As a join, stale statistics can make it quadratic.
            OFFSET 0
        )
    ORDER BY type <> 'trade_reported', type <> 'trade_flagged', trade DESC LIMIT $3
"""


async def numbered(database: Connection, product: str, numbers: Sequence[int]) -> list[StoredTrade]:
    """Those of these trades that the ledger has stored, in the order given."""
    found: Any = await database.fetchval(_TRADES, product, numbers)
    return msgspec.json.decode(found, type=list[StoredTrade])


async def latest(
    database: Connection, product: str, numbers: range, party: str | None, limit: int
) -> list[StoredTrade]:
    """Newest first: one party's trades, or everyone's."""
    rows = await database.fetch(_LATEST, product, numbers.start, numbers.stop, party, limit)
    return await numbered(database, product, [trade for (trade,) in rows])


async def awaiting_review(
    database: Connection, product: str, first_trade: int, limit: int
) -> tuple[list[StoredTrade], int]:
    """Reported, then flagged, then unchecked trades that no operator has since dealt with.

    Also how many there are in all.
    """
    rows = await database.fetch(_WAITING, product, first_trade, limit)
    return await numbered(database, product, [row[0] for row in rows]), rows[0][1] if rows else 0
