"""Carrying balances forward, so that the view `positions` need not sum old trades.

The view is exact wherever this has got to. It is done within a transaction that has moved the place
in `events`, so one writer does it at a time, and a rebuild waits for it.
"""

import math
import time
from collections.abc import Mapping

from callmarket.ledger.database import Connection

TABLES = ("balances", "carried", "cancelled_since")

_EVERY_S = 1.0
# So many are carried without waiting. A few times as many take well under a statement's time limit.
_DUE_TRADES = 20_000
_MOST_TRADES = 100_000

_AIM = f"""
    INSERT INTO carried VALUES ($1, 0, least($2::bigint, {_MOST_TRADES}))
    ON CONFLICT (product) DO UPDATE
    SET up_to = greatest(carried.trade, least($2, carried.trade + {_MOST_TRADES}))
"""
# One statement, so that a cancellation which commits meanwhile is seen by all of it or by none.
_CARRY = """
    WITH moved AS (
        INSERT INTO balances
        SELECT product, listed_at, participant, account, expiry, sum(quantity)
        FROM movements WHERE product = $1 GROUP BY 1, 2, 3, 4, 5
        ON CONFLICT (product, listed_at, participant, account)
        DO UPDATE SET quantity = balances.quantity + excluded.quantity
    ), given_back AS (
        DELETE FROM cancelled_since WHERE product = $1
    )
    UPDATE carried SET trade = up_to, up_to = NULL WHERE product = $1 RETURNING trade
"""


class Carrying:
    """One writer's memory of how far it has carried, which only spares it statements."""

    def __init__(self) -> None:
        self._carried: dict[str, int] = {}
        self._carried_at = -math.inf

    async def carry_if_due(self, database: Connection, last_trades: Mapping[str, int]) -> None:
        """The rows are complete as far as each product's last trade."""
        has_waited = time.monotonic() - self._carried_at >= _EVERY_S
        for product, last in last_trades.items():
            if last - self._carried.get(product, 0) >= (1 if has_waited else _DUE_TRADES):
                await database.execute(_AIM, product, last)
                self._carried[product] = await database.fetchval(_CARRY, product)
                self._carried_at = time.monotonic()
