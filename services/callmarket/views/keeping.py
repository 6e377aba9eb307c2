"""Writing the views from each of the publisher's snapshots, in the publisher's own process.

They follow the topic and not the runner. So they are made again at every start if they are missing
or damaged, and no failure here holds market data up.
"""

import asyncio
import time
from contextlib import suppress

import msgspec
import structlog

from callmarket.errors import CallmarketError
from callmarket.streams.log.layout import require_topics
from callmarket.streams.records.reader import open_reader
from callmarket.streams.serving.snapshots import Header, Snapshot, SnapshotStore, Stored
from callmarket.streams.settings import Settings
from callmarket.streams.topics import VIEWS, snapshot_topic
from callmarket.views.contents import VERSION, views_of

_SOURCE = "publisher"
_WAIT_S = 60.0
_FIRST_RETRY_S, _LONGEST_RETRY_S = 1.0, 300.0
_FINISH_S = 5.0
# Of a core. While the publisher drains a backlog, some of its snapshots are then left out.
_SHARE_OF_TIME = 0.02

log = structlog.get_logger()


class ViewKeeper:
    def __init__(self, settings: Settings, partition: int) -> None:
        self._settings = settings
        self._partition = partition
        self._store = SnapshotStore(settings, VIEWS, partition)
        # Of the newest views, if they are known to be sound.
        self._written: Header | None = None
        self._retry_s = _FIRST_RETRY_S

    async def run(self) -> None:
        """Until it is cancelled."""
        while True:
            try:
                await self._follow()
            except CallmarketError as error:
                log.warning("no views are written, so readers start slowly", reason=str(error))
                await asyncio.sleep(self._retry_s)
                self._retry_s = min(2 * self._retry_s, _LONGEST_RETRY_S)

    async def finish(self) -> None:
        """For the snapshot that a publisher takes as it stops. Or else its successor does this."""
        with suppress(CallmarketError, TimeoutError):
            async with asyncio.timeout(_FINISH_S):
                await self._renew()

    async def _follow(self) -> None:
        async with open_reader(self._settings, snapshot_topic(_SOURCE), self._partition) as source:
            while True:
                _, seen_to = await source.bounds()
                spent_s = await self._renew()
                self._retry_s = _FIRST_RETRY_S
                await asyncio.sleep(spent_s / _SHARE_OF_TIME)
                if (await source.bounds())[1] == seen_to:
                    await source.start_at(seen_to)
                    while not await source.read(_WAIT_S):
                        pass

    async def _renew(self) -> float:
        """Gives the processor time that the new views took to make."""
        if self._written is None:
            await require_topics(self._settings, (snapshot_topic(VIEWS),))
            self._written = await asyncio.to_thread(_header_of_newest, await self._store.read())
        sources = await SnapshotStore(self._settings, _SOURCE, self._partition).read()
        views, spent_s = await asyncio.to_thread(_timed, sources, self._written)
        if views is not None:
            self._written = None
            log.info("views written", bytes=await self._store.write(views))
            self._written = views.header
        return spent_s


def _header_of_newest(snapshots: list[Stored]) -> Header | None:
    with suppress(IndexError, ValueError):
        return snapshots[0].unpack().header
    return None


def _timed(snapshots: list[Stored], written: Header | None) -> tuple[Snapshot | None, float]:
    started = time.thread_time()
    return _from_newest(snapshots, written), time.thread_time() - started


def _from_newest(snapshots: list[Stored], written: Header | None) -> Snapshot | None:
    """None if there is nothing new to write."""
    for stored in snapshots:
        # One of 0.1.0's has no digests.
        with suppress(ValueError, msgspec.DecodeError):
            header, state = stored.unpack()
            header = msgspec.structs.replace(header, version=VERSION)
            return None if header == written else Snapshot(header, views_of(state))
    return None
