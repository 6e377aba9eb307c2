"""Reading the whole ledger as it was at one moment, a few rows at a time."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any, NamedTuple

from callmarket.ledger.columns import ADDED_BY_MIGRATION, ADDED_COLUMNS, ADDED_TABLES
from callmarket.ledger.database import Connection, open_database
from callmarket.ledger.offsets import Place, stored_places
from callmarket.ledger.recounting import WrongBalance, first_wrong_balance
from callmarket.ledger.rows import COLUMNS, Row
from callmarket.streams.settings import Settings

# The columns that tell a product's rows apart, and that put them in the order of their messages.
ORDER = {
    "trades": ("trade",),
    "futures_legs": ("trade", "instrument"),
    "reviews": ("seq", "trade"),
    "adjustments": ("seq", "trade"),
    "leg_prices": ("seq", "trade", "leg"),
    "sessions": ("seq",),
    "listings": ("seq", "instrument"),
    "expiries": ("seq", "instrument"),
    "combination_legs": ("seq", "combination", "instrument"),
}


class Bounds(NamedTuple):
    """A product's rows with these trade numbers, and these `seq` of events and of reviews."""

    seqs: range
    trades: range
    reviews: range

    def of(self, table: str) -> dict[str, range]:
        """By column."""
        ranges = {
            "trade": self.trades,
            "seq": self.reviews if "trade" in ORDER[table] else self.seqs,
        }
        return {column: each for column, each in ranges.items() if column in ORDER[table]}


class Reading:
    def __init__(
        self,
        database: Connection,
        offsets: dict[tuple[str, int], int],
        places: dict[tuple[str, int], Place] | None = None,
        *,
        has_additions: bool = True,
    ) -> None:
        """What a schema of 0.1.0 lacks reads as it will once migrated: empty, or null."""
        # What the ledger had read when it held exactly these rows.
        self.offsets = offsets
        self.places = places or {}
        # By product. If it is set, no other rows are read.
        self.within: dict[str, Bounds] | None = None
        self._database = database
        self._has_additions = has_additions
        self._cursors: dict[str, dict[str, Any]] = {table: {} for table in COLUMNS}

    async def next_rows(self, table: str, product: str, count: int) -> list[Row]:
        """A product's next rows in ORDER, with their values in the order of COLUMNS."""
        if self._lacks(table):
            return []
        cursors = self._cursors[table]
        if product not in cursors:
            bounds = {} if self.within is None else self.within[product].of(table)
            terms = [f"{name} BETWEEN {r.start} AND {r.stop - 1}" for name, r in bounds.items()]
            select = self._select(table, " AND ".join(["= $1", *terms]))
            cursors[product] = await self._database.cursor(select, product)
        return [tuple(row) for row in await cursors[product].fetch(count)]

    async def unread_row(self, table: str) -> Row | None:
        """A row that `next_rows` has not given, if there is one."""
        if self._lacks(table):
            return None
        for product in self._cursors[table] if self.within is None else self.within:
            for row in await self.next_rows(table, product, 1):
                return row
        if self.within is not None:
            return None
        other = await self._database.fetchrow(
            self._select(table, "<> ALL($1::text[])") + " LIMIT 1", list(self._cursors[table])
        )
        return None if other is None else tuple(other)

    async def wrong_balance(self) -> WrongBalance | None:
        return await first_wrong_balance(self._database)

    def _lacks(self, table: str) -> bool:
        return table in ADDED_TABLES and not self._has_additions

    def _select(self, table: str, products: str) -> str:
        absent = () if self._has_additions else ADDED_COLUMNS.get(table, ())
        columns = ", ".join("NULL" if name in absent else name for name in COLUMNS[table])
        order = ", ".join(ORDER[table])
        return f"SELECT {columns} FROM {table} WHERE product {products} ORDER BY {order}"


@asynccontextmanager
async def open_reading(settings: Settings) -> AsyncIterator[Reading]:
    """It holds up neither the ledger nor a rebuild."""
    async with open_snapshot(settings) as database:
        places = await stored_places(database)
        migration = await database.fetchval("SELECT max(number) FROM migrations")
        offsets = {key: place.next_offset for key, place in places.items()}
        yield Reading(database, offsets, places, has_additions=migration >= ADDED_BY_MIGRATION)


@asynccontextmanager
async def open_snapshot(settings: Settings) -> AsyncIterator[Connection]:
    """Every statement sees the same moment. Numerics, times and dates come as text."""
    async with open_database(settings, timeout_s=None) as database:
        # Ended by the connection's close, which has a time limit.
        await database.transaction(isolation="repeatable_read", readonly=True).start()
        await database.execute("SET LOCAL timezone = 'UTC'; SET LOCAL datestyle = 'ISO'")
        for kind in ("numeric", "timestamptz", "date"):
            await database.set_type_codec(kind, schema="pg_catalog", encoder=str, decoder=str)
        yield database
