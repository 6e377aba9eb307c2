"""One partition of one topic, as streams read it.

All streams share the latest records, and one that is further back reads from Kafka. So no
stream has a queue of its own, and a slow one costs no memory.
"""

import asyncio
from bisect import bisect_left
from typing import Any, NamedTuple

from callmarket.streams.consuming.following import Channel
from callmarket.streams.records.reader import open_reader
from callmarket.streams.settings import Settings


class Entry(NamedTuple):
    offset: int
    message: Any


class Feed:
    def __init__(
        self,
        settings: Settings,
        channel: Channel[Any],
        partition: int,
        start: int,
        kept: int,
        rereads: asyncio.Semaphore,
    ) -> None:
        self.channel = channel
        self.end = start
        self._settings = settings
        self._partition = partition
        self._kept = kept
        self._rereads = rereads
        self._recent: list[Entry] = []
        self._recent_from = start

    def extend(self, entries: list[Entry], end: int) -> None:
        """Old entries go first, so that a stream which keeps up finds all of a large batch."""
        if entries and len(self._recent) > self._kept:
            self._recent_from = self._recent[-self._kept - 1].offset + 1
            del self._recent[: len(self._recent) - self._kept]
        self._recent += entries
        self.end = end

    async def read(self, offset: int) -> tuple[list[Entry], int]:
        """Some entries from an offset on, and the offset that follows them."""
        if offset >= self._recent_from:
            first = bisect_left(self._recent, offset, key=lambda entry: entry.offset)
            return self._recent[first:], self.end
        async with (
            self._rereads,
            open_reader(self._settings, self.channel.topic, self._partition) as reader,
        ):
            await reader.start_at(offset)
            end = self.end
            records = await reader.read(0) if await reader.peek_before(end) else []
            decode = self.channel.decode
            entries = [Entry(r.offset, decode(r.value)) for r in records if r.offset < end]
            return entries, min(reader.position, end)
