"""Reading one trade date from the views `trade_dates` and `cleared_legs`, within a snapshot."""

from collections.abc import AsyncIterator
from datetime import date
from typing import NamedTuple

from callmarket.errors import CallmarketError
from callmarket.ledger.answering import require_product
from callmarket.ledger.database import Connection

LEG_COLUMNS = (
    *("product", "trade_date", "trade", "at", "instrument", "listing", "kind", "strike", "expiry"),
    *("quantity", "price", "buyer", "buy_account", "seller", "sell_account"),
    *("combination", "lots", "premium", "status", "remark"),
)


class Day(NamedTuple):
    product: str
    trade_date: str
    first_trade: int
    # None while one of its sessions is the latest.
    next_trade: int | None
    final: bool
    # That of the product's latest session.
    latest_date: str


_DAY = """
    SELECT product, trade_date, first_trade, next_trade, final,
        (SELECT trade_date FROM sessions WHERE product = $1 ORDER BY seq DESC LIMIT 1)
    FROM trade_dates WHERE (product, trade_date) = ($1, $2)
"""
_NEAREST = """
    SELECT trade_date FROM sessions WHERE product = $1 ORDER BY abs(trade_date - $2::date), seq
    LIMIT 1
"""
_AT = """to_char(at, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')"""
# The trades' numbers lead to the day by their index.
_LEGS = f"""
    SELECT {", ".join(_AT if name == "at" else name for name in LEG_COLUMNS)} FROM cleared_legs
    WHERE (product, trade_date) = ($1, $2) AND trade >= $3
        AND trade < coalesce($4, 9223372036854775807)
    ORDER BY trade, kind = 'future', instrument, price
"""
_LEGS_PER_FETCH = 2000


async def find_day(database: Connection, product: str, trade_date: date) -> Day:
    await require_product(database, product)
    if row := await database.fetchrow(_DAY, product, trade_date):
        return Day(*row)
    nearest = await database.fetchval(_NEAREST, product, trade_date)
    remedy = f"the nearest is on {nearest}" if nearest else "it has none at all"
    raise CallmarketError(f"the ledger has no session of {product} on {trade_date}: {remedy}")


async def legs_of(database: Connection, day: Day) -> AsyncIterator[tuple[object, ...]]:
    """With their values in the order of LEG_COLUMNS."""
    cursor = await database.cursor(
        _LEGS, day.product, day.trade_date, day.first_trade, day.next_trade
    )
    while rows := await cursor.fetch(_LEGS_PER_FETCH):
        for row in rows:
            yield tuple(row)
