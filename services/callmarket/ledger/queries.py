"""Questions that the exchange's own commands ask of the ledger."""

from decimal import Decimal
from typing import NamedTuple

from callmarket.ledger.database import Connection


class Adjustment(NamedTuple):
    product: str
    trade: int
    instrument: str
    quantity: int
    buyer: str
    seller: str
    traded_price: Decimal
    price: Decimal


async def adjustments(database: Connection) -> list[Adjustment]:
    rows = await database.fetch(
        """
        SELECT product, trade, instrument, quantity, buyer, seller, traded_price, adjustments.price
        FROM adjustments JOIN trades USING (product, trade)
        ORDER BY product, adjustments.seq
        """
    )
    return [Adjustment(*row) for row in rows]


async def count_trades_and_reviews(database: Connection) -> tuple[int, int]:
    [(trades, reviews)] = await database.fetch(
        "SELECT (SELECT count(*) FROM trades), (SELECT count(*) FROM reviews)"
    )
    return trades, reviews
