"""Loads that wait for Postgres.

Whatever is prepared while one is stored joins the next. So a quiet ledger stores at once, and a
busy one shares each wait for the disk among many rows.
"""

import asyncio

from callmarket.ledger.loads import Load
from callmarket.streams.records.reader import Reader

_MOST_WAITING_BYTES = 4_000_000


class Dock:
    def __init__(self) -> None:
        self._waiting: dict[Reader, Load] = {}
        self._is_closed = False
        self._changed = asyncio.Condition()

    async def add(self, load: Load) -> None:
        """Waits while too much is here, so that memory stays bounded behind any backlog."""
        async with self._changed:
            await self._changed.wait_for(self._has_room)
            earlier = self._waiting.get(load.batch.reader)
            self._waiting[load.batch.reader] = load if earlier is None else _joined(earlier, load)
            self._changed.notify_all()

    async def close(self) -> None:
        async with self._changed:
            self._is_closed = True
            self._changed.notify_all()

    async def take(self) -> Load | None:
        """The one that has waited longest. None once it is closed and empty."""
        async with self._changed:
            await self._changed.wait_for(lambda: self._waiting or self._is_closed)
            self._changed.notify_all()
            return self._waiting.pop(next(iter(self._waiting))) if self._waiting else None

    def _has_room(self) -> bool:
        tables = (csv for load in self._waiting.values() for csv in load.csv_by_table.values())
        return sum(map(len, tables)) < _MOST_WAITING_BYTES


def _joined(earlier: Load, later: Load) -> Load:
    for table, csv in later.csv_by_table.items():
        earlier.csv_by_table[table] += csv
    records = earlier.earlier_records + len(earlier.batch.records)
    return later._replace(csv_by_table=earlier.csv_by_table, earlier_records=records)
