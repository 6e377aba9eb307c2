"""One life of the service, from reaching its servers to the failure of either.

After a failure only the store and the log can say what was done, so all in memory is dropped, the
clients with it, and a new host takes the sessions over as it would from another machine.
"""

import asyncio
import os
import secrets
import socket
from collections.abc import Coroutine
from typing import Any

from callmarket.fix.limits import Limits
from callmarket.fix.serving.clerk import Clerk
from callmarket.fix.serving.courier import Courier
from callmarket.fix.serving.meters import Meters
from callmarket.fix.serving.public import PublicFeed
from callmarket.fix.serving.roster import Roster
from callmarket.fix.serving.seat import Seat
from callmarket.fix.serving.tracker import Tracker
from callmarket.fix.store.transcript import Line, unpacked
from callmarket.fix.trading.desk import Venue
from callmarket.ledger import fix_store
from callmarket.ledger.pool import Pool
from callmarket.streams.log.recorded import Layout
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import cancel_all

_BATCHES_A_PAGE = 32


class Host:
    def __init__(
        self, settings: Settings, limits: Limits, meters: Meters, pool: Pool, layout: Layout
    ) -> None:
        self.name = f"{socket.gethostname()}:{os.getpid()}:{secrets.token_hex(4)}"
        self.is_ready = False
        partitions = layout.partitions
        restorations = tuple((each.last_moment, each.restored_at) for each in layout.restorations)
        self.public = public = PublicFeed(settings, meters)
        self.courier = Courier(settings, pool, partitions)
        self._settings = settings
        self._pool = pool
        self._tracker = tracker = Tracker(settings, meters, public.symbols, self.fetch)
        self.clerk = Clerk(self.name, meters, self.courier, lambda: tracker.place, self._lose)
        venue = Venue(
            public.symbols, tracker.trade_dates.get, int(limits.cancel_after_s * 1000), restorations
        )
        self.roster = Roster(self.name, pool, tracker, self.clerk, venue, self.start)
        self._jobs: set[asyncio.Task[None]] = set()
        self._failure: asyncio.Future[None] = asyncio.get_running_loop().create_future()

    async def run(self) -> None:
        """Until a job fails."""
        try:
            self.start(self._begin())
            await self._failure
        finally:
            self.is_ready = False
            await cancel_all(self._jobs)

    def start(self, job: Coroutine[Any, Any, None]) -> asyncio.Task[None]:
        task = asyncio.create_task(job)
        self._jobs.add(task)
        task.add_done_callback(self._note_end)
        return task

    async def fetch(self, wanted: list[tuple[Seat, str]]) -> None:
        """Put records on their shelves."""
        async with self._pool.connection() as database:
            found = await fix_store.records(database, [(seat.number, key) for seat, key in wanted])
        for seat, key in wanted:
            seat.shelf.add_fetched(key, found.get((seat.number, key)))

    async def page(self, seat: Seat, era: int, number: int) -> tuple[list[Line], int | None]:
        """Stored lines from an outbound number on, and the number after them unless they end."""
        async with self._pool.connection() as database:
            rows = await fix_store.batches_from(database, seat.number, era, number, _BATCHES_A_PAGE)
        lines = [line for row in rows for line in unpacked(row.messages)]
        return lines, rows[-1].next_out if len(rows) == _BATCHES_A_PAGE else None

    async def _begin(self) -> None:
        for job in (self._tracker.follow(), self.public.follow(), self.courier.run()):
            self.start(job)
        await self._tracker.bell.until(lambda: bool(self._tracker.feeds), None)
        self.start(self.clerk.run(self._settings))
        while not (self.public.is_current and self.courier.identity and self.clerk.commits):
            await asyncio.sleep(0.01)
        self.is_ready = True
        await self.roster.sweep()

    def _note_end(self, task: asyncio.Task[None]) -> None:
        self._jobs.discard(task)
        error = None if task.cancelled() else task.exception()
        if error is not None and not self._failure.done():
            self.is_ready = False
            self._failure.set_exception(error)

    def _lose(self, seat: Seat) -> None:
        self.roster.lose(seat)
