"""Summing every trade afresh, to check the balances that the ledger has carried forward."""

from typing import NamedTuple

from callmarket.ledger.database import Connection

_CAN_RECOUNT = "SELECT to_regclass('balances') IS NOT NULL"
_IS_COMPLETE = "SELECT NOT EXISTS (SELECT FROM catching_up)"
_FIRST_WRONG = """
    WITH legs AS (
        SELECT trades.product, trade, trades.seq, buyer, buy_account, seller, sell_account,
            coalesce(options.instrument, trades.instrument) AS instrument,
            quantity * coalesce(ratio, 1) AS quantity
        FROM trades LEFT JOIN combination_legs AS options
            ON (options.product, combination) = (trades.product, trades.instrument)
                AND ratio IS NOT NULL
        UNION ALL
        SELECT product, trade, seq, buyer, buy_account, seller, sell_account,
            futures_legs.instrument, futures_legs.quantity
        FROM trades JOIN futures_legs USING (product, trade)
    ), parts AS (
        SELECT product, listed_at, participant, coalesce(account, '') AS account, expiry,
            0 AS found, side.quantity AS expected
        FROM legs
        CROSS JOIN LATERAL (
            VALUES (buyer, buy_account, quantity), (seller, sell_account, -quantity)
        ) AS side (participant, account, quantity)
        CROSS JOIN LATERAL (
            SELECT seq AS listed_at, expiry FROM listings
            WHERE (product, instrument) = (legs.product, legs.instrument) AND seq < legs.seq
            ORDER BY seq DESC LIMIT 1
        ) AS listing
        WHERE NOT EXISTS (
            SELECT FROM reviews
            WHERE (product, trade, type) = (legs.product, legs.trade, 'trade_cancelled')
        )
        UNION ALL
        SELECT product, listed_at, participant, account, expiry, quantity, 0 FROM balances
        UNION ALL
        SELECT product, listed_at, participant, account, expiry, quantity, 0 FROM movements
    )
    SELECT product, listed_at, participant, account, sum(found)::text, sum(expected)::text
    FROM parts GROUP BY 1, 2, 3, 4, expiry HAVING sum(found) <> sum(expected)
    ORDER BY 1, 2, 3, 4 LIMIT 1
"""


class WrongBalance(NamedTuple):
    product: str
    listed_at: int
    participant: str
    account: str
    found: str
    expected: str


async def first_wrong_balance(database: Connection) -> WrongBalance | None:
    """None too while `positions` is refused, or the schema has yet to be migrated."""
    if not (await database.fetchval(_CAN_RECOUNT) and await database.fetchval(_IS_COMPLETE)):
        return None
    row = await database.fetchrow(_FIRST_WRONG)
    return None if row is None else WrongBalance(*row)
