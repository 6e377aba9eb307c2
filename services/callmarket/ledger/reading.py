"""Reading the whole ledger as it was at one moment, a few rows at a time."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from callmarket.ledger.database import Connection, open_database
from callmarket.ledger.offsets import stored_offsets
from callmarket.ledger.rows import COLUMNS, Row
from callmarket.streams.settings import Settings

# The columns that tell a product's rows apart, and that put them in the order of their messages.
ORDER = {
    "trades": ("trade",),
    "futures_legs": ("trade", "instrument"),
    "reviews": ("seq", "trade"),
    "adjustments": ("seq", "trade"),
}


class Reading:
    def __init__(self, database: Connection, offsets: dict[tuple[str, int], int]) -> None:
        # What the ledger had read when it held exactly these rows.
        self.offsets = offsets
        self._database = database
        self._cursors: dict[str, dict[str, Any]] = {table: {} for table in COLUMNS}

    async def next_rows(self, table: str, product: str, count: int) -> list[Row]:
        """A product's next rows in ORDER, with their values in the order of COLUMNS."""
        cursors = self._cursors[table]
        if product not in cursors:
            cursors[product] = await self._database.cursor(_select(table, "= $1"), product)
        return [tuple(row) for row in await cursors[product].fetch(count)]

    async def unread_row(self, table: str) -> Row | None:
        """A row that `next_rows` has not given, if there is one."""
        for product in self._cursors[table]:
            for row in await self.next_rows(table, product, 1):
                return row
        other = await self._database.fetchrow(
            _select(table, "<> ALL($1::text[])") + " LIMIT 1", list(self._cursors[table])
        )
        return None if other is None else tuple(other)


@asynccontextmanager
async def open_reading(settings: Settings) -> AsyncIterator[Reading]:
    """It holds up neither the ledger nor a rebuild."""
    async with open_database(settings, timeout_s=None) as database:
        # Ended by the connection's close, which has a time limit.
        await database.transaction(isolation="repeatable_read", readonly=True).start()
        await database.execute("SET LOCAL timezone = 'UTC'; SET LOCAL datestyle = 'ISO'")
        for kind in ("numeric", "timestamptz"):
            await database.set_type_codec(kind, schema="pg_catalog", encoder=str, decoder=str)
        yield Reading(database, await stored_offsets(database))


def _select(table: str, products: str) -> str:
    columns, order = ", ".join(COLUMNS[table]), ", ".join(ORDER[table])
    return f"SELECT {columns} FROM {table} WHERE product {products} ORDER BY {order}"
