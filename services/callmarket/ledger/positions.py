"""Reading the view `positions`."""

import msgspec
from msgspec import Struct

from callmarket.ledger.answering import unless_incomplete
from callmarket.ledger.database import Connection


class Position(Struct, kw_only=True, omit_defaults=True):
    """`quantity` is what was bought less what was sold. `listing` counts a symbol's listings."""

    product: str
    participant: str
    account: str | None = None
    instrument: str
    listing: int
    kind: str
    strike: str | None = None
    expiry: str
    status: str
    quantity: int


_POSITIONS = """
    SELECT to_json(found)::text FROM (
        SELECT product, participant, account, instrument, listing, kind, strike::text, expiry,
            status, quantity
        FROM positions
        WHERE ($1::text IS NULL OR product = $1) AND ($2::text IS NULL OR participant = $2)
    ) AS found
    ORDER BY product, participant COLLATE "C", account COLLATE "C" NULLS FIRST, instrument, listing
"""
_decode = msgspec.json.Decoder(Position).decode


async def held(
    database: Connection, product: str | None, participant: str | None
) -> list[Position]:
    """None stands for every product, or every participant."""
    with unless_incomplete():
        return [_decode(row) for (row,) in await database.fetch(_POSITIONS, product, participant)]
