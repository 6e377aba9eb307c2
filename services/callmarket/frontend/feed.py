"""One partition of one topic, as streams read it.

All streams share the latest records, and one that is further back reads from Kafka. So no
stream has a queue of its own, and a slow one costs no memory.
"""

import asyncio
from bisect import bisect_left
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial
from operator import attrgetter
from typing import Any, NamedTuple

from callmarket.frontend.damage import market_data_in
from callmarket.streams.consuming.following import MARKET_DATA, Channel
from callmarket.streams.records.marks import Mark, Record, mark_of
from callmarket.streams.records.reader import Reader, open_reader
from callmarket.streams.settings import Settings


class Entry(NamedTuple):
    offset: int
    message: Any


def entries_of(records: list[Record], messages: list[Any]) -> list[Entry]:
    """With no Python call for each."""
    pairs = zip(map(attrgetter("offset"), records), messages, strict=True)
    return list(map(partial(tuple.__new__, Entry), pairs))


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
        # Of the last record before `end`, and of the last before the recent ones.
        self.mark: Mark | None = None
        self._before_recent: Any = None

    @property
    def last(self) -> Any:
        """The last message before `end`, if there is one."""
        return self._recent[-1].message if self._recent else self._before_recent

    def start_after(self, record: Record) -> None:
        self.mark = mark_of(self.channel.topic, record)
        self._before_recent = self.entry_of(record).message

    def entry_of(self, record: Record) -> Entry:
        if self.channel is MARKET_DATA:
            return Entry(record.offset, market_data_in(record))
        return Entry(record.offset, self.channel.decode(record.value))

    def extend(self, entries: list[Entry], end: int) -> None:
        """Old entries go first, so that a stream which keeps up finds all of a large batch."""
        if entries and len(self._recent) > self._kept:
            self._recent_from = self._recent[-self._kept - 1].offset + 1
            self._before_recent = self._recent[-self._kept - 1].message
            del self._recent[: len(self._recent) - self._kept]
        self._recent += entries
        self.end = end

    def pass_over(self, messages: list[Any], end: int) -> None:
        """As `extend`, but none is kept: whoever wants them after all reads Kafka."""
        self._before_recent = messages[-1] if messages else self.last
        self._recent, self._recent_from, self.end = [], end, end

    async def read(self, offset: int) -> tuple[list[Entry], int]:
        """Some entries from an offset on, and the offset that follows them."""
        if offset >= self._recent_from:
            first = bisect_left(self._recent, offset, key=lambda entry: entry.offset)
            return self._recent[first:], self.end
        async with self._reader_at(offset) as reader:
            end = self.end
            records = await reader.read(0) if await reader.peek_before(end) else []
            entries = [self.entry_of(each) for each in records if each.offset < end]
            return entries, min(reader.position, end)

    async def last_before(self, offset: int) -> Any:
        if offset >= self._recent_from:
            after = bisect_left(self._recent, offset, key=lambda entry: entry.offset)
            return self._recent[after - 1].message if after else self._before_recent
        async with self._reader_at(offset) as reader:
            record = await reader.look_back()
        return None if record is None else self.entry_of(record).message

    @asynccontextmanager
    async def _reader_at(self, offset: int) -> AsyncIterator[Reader]:
        async with (
            self._rereads,
            open_reader(self._settings, self.channel.topic, self._partition) as reader,
        ):
            await reader.start_at(offset)
            yield reader
