"""Reading one partition's committed records, from a position of our own choosing."""

import asyncio
import time
from collections import deque
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any, Protocol

from aiokafka import TopicPartition

from callmarket.errors import CallmarketError
from callmarket.streams.connecting.clients import PATIENCE_S, open_consumer
from callmarket.streams.records.headers import fetch_without_headers
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name

_FETCH_BYTES = 1_000_000
# aiokafka ends a wait early only for records, not for transaction markers.
_MARKER_WAIT_S = 0.02


class Record(Protocol):
    @property
    def offset(self) -> int: ...
    @property
    def timestamp(self) -> int: ...
    @property
    def key(self) -> bytes | None: ...
    @property
    def value(self) -> bytes | None: ...


class Reader:
    """Offsets have gaps where transactions end, so the end is a position and not a record."""

    def __init__(self, consumer: Any, topic: str, partition: TopicPartition) -> None:
        self.topic = topic
        self.partition: int = partition.partition
        self.name = f"{partition.topic} partition {partition.partition}"
        self.end_at_start = 0
        self._consumer = consumer
        self._partition = partition
        self._unread: deque[Record] = deque()
        self._fetched_to = 0
        self._started_at = time.time()

    @property
    def position(self) -> int:
        """Where a reader would start in order to miss nothing that this one has yet to return."""
        return self._unread[0].offset if self._unread else self._fetched_to

    @property
    def lag(self) -> int:
        end = self._consumer.last_stable_offset(self._partition)
        return max(0, max(end or 0, self.end_at_start) - self.position)

    async def bounds(self) -> tuple[int, int]:
        """The partition's first offset and its committed end."""
        async with asyncio.timeout(PATIENCE_S):
            first = await self._consumer.beginning_offsets([self._partition])
            end = await self._consumer.end_offsets([self._partition])
        return first[self._partition], end[self._partition]

    async def start_at(self, offset: int | None) -> None:
        """Start at an offset, or else at the first record that is still kept."""
        first, self.end_at_start = await self.bounds()
        if offset is not None and not first <= offset <= self.end_at_start:
            raise CallmarketError(
                f"{self.name} holds offsets {first} to {self.end_at_start}, and {offset} is needed:"
                " records were deleted, or the topic was made again"
            )
        self._fetched_to = first if offset is None else offset
        self._consumer.assign([self._partition])
        self._consumer.seek(self._partition, self._fetched_to)

    async def require_broker(self) -> None:
        """TimeoutError if fetches have stopped being answered, which aiokafka keeps quiet about."""
        answered_at = self._consumer.last_poll_timestamp(self._partition) or 0
        if time.time() - max(answered_at / 1000, self._started_at) > PATIENCE_S:
            await self.bounds()

    async def read(self, wait_s: float) -> list[Record]:
        """The next records, or none after the wait."""
        if not self._unread:
            return await self._fetch(wait_s)
        records = list(self._unread)
        self._unread.clear()
        return records

    async def peek_before(self, end: int) -> Record | None:
        """The next record, left unread, or None if there is none before this offset."""
        moved_at = time.monotonic()
        while not self._unread and self._fetched_to < end:
            before = self._fetched_to
            self._unread.extend(await self._fetch(_MARKER_WAIT_S))
            if self._fetched_to != before:
                moved_at = time.monotonic()
            elif time.monotonic() - moved_at > PATIENCE_S:
                raise TimeoutError
        return self._unread[0] if self._unread and self._unread[0].offset < end else None

    async def next_before(self, end: int) -> Record | None:
        return None if await self.peek_before(end) is None else self._unread.popleft()

    async def _fetch(self, wait_s: float) -> list[Record]:
        try:
            fetched = await self._consumer.getmany(timeout_ms=wait_s * 1000)
        except UnicodeDecodeError:
            fetched = await fetch_without_headers(self._consumer, self._partition, self._fetched_to)
        self._fetched_to = await self._consumer.position(self._partition)
        records: list[Record] = fetched.get(self._partition, [])
        return records


@asynccontextmanager
async def open_reader(
    settings: Settings, topic: str, partition: int, fetch_bytes: int = _FETCH_BYTES
) -> AsyncIterator[Reader]:
    """A reader that has yet to be told where to `start_at`."""
    async with open_consumer(settings, max_partition_fetch_bytes=fetch_bytes) as consumer:
        yield Reader(consumer, topic, TopicPartition(full_name(settings, topic), partition))
