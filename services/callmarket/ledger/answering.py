"""Why the ledger may be unable to answer about a product."""

from collections.abc import Iterator
from contextlib import contextmanager

import asyncpg

from callmarket.errors import CallmarketError
from callmarket.ledger.database import Connection
from callmarket.messages.values import abridged

_COMPLETE = "SELECT is_complete((SELECT sum(offsets_left) FROM catching_up))"
_PRODUCTS = "SELECT jsonb_object_keys(last_seqs) FROM offsets WHERE topic = 'events' ORDER BY 1"


class Incomplete(CallmarketError):
    """An upgrade or a rebuild has yet to fill the tables."""


@contextmanager
def unless_incomplete() -> Iterator[None]:
    """The views themselves refuse, so no answer can slip in between a check and a query."""
    try:
        yield
    except asyncpg.ObjectNotInPrerequisiteStateError as error:
        raise Incomplete(str(error)) from None


async def require_product(database: Connection, product: str) -> None:
    with unless_incomplete():
        await database.execute(_COMPLETE)
    known = [name for (name,) in await database.fetch(_PRODUCTS)]
    if product not in known:
        raise CallmarketError(
            f"the ledger has no product {abridged(product)!r}: `callmarket status` lists the"
            " products, and shows whether the ledger lags"
        )
