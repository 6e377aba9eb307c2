"""Publishing a partition's outputs, and the input positions that they follow from.

One transaction is in flight at a time. Whatever is added meanwhile goes into the next, so that
a quiet market commits at once and a busy one in large batches.
"""

import asyncio
import time
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import asynccontextmanager, contextmanager, suppress
from typing import Any

from aiokafka import TopicPartition

from callmarket.errors import Unreachable
from callmarket.messages.commands import Tick
from callmarket.messages.wire import encode
from callmarket.streams.connecting.clients import PATIENCE_S, open_producer
from callmarket.streams.records.batches import Batches
from callmarket.streams.records.marks import Mark, mark_of_output
from callmarket.streams.serving.lease import Lease
from callmarket.streams.serving.packing import Senders, add_messages
from callmarket.streams.serving.stage import Message
from callmarket.streams.serving.ticker import Ticker
from callmarket.streams.serving.trailing import Trailing
from callmarket.streams.topics import full_name

_MAX_WAITING_BATCHES = 8
# A request takes a dozen turns of the event loop. With one to a slice, commits would fall behind.
_TURNS_TO_KEEP_UP = 4
# aiokafka's sequence numbers wrap wrongly at 2^31, so a producer is replaced well before.
_RECORDS_PER_PRODUCER = 2**30


class Outbox:
    def __init__(self, producer: Any, lease: Lease, output: str) -> None:
        self.ticker = Ticker()
        self.positions: dict[str, int] = {}
        # The offset after the last output that has been committed.
        self.published_to = 0
        # By topic: of the inputs at `positions`, and of the output at `published_to`.
        self.marks: dict[str, Mark] = {}
        # Whether positions may be committed later than the outputs that follow from them.
        self.may_trail = True
        # How long the last commit took.
        self.commit_s = 0.0
        self._is_held = self._is_committing = False
        self._trailing = Trailing()
        self._producer = producer
        self._lease = lease
        self._output = output
        self._outputs = self._batches_for(output)
        self._ticks: list[str] = []
        self._markers: list[tuple[bytes, bytes]] = []
        self._last_queued: Message | None = None
        self._records_added = 0
        self._has_published = False
        self._has_work = asyncio.Event()
        self._has_room = asyncio.Event()
        self._is_idle = asyncio.Event()
        self._is_idle.set()

    def resume(
        self, positions: dict[str, int], published_to: int, unpublished: Sequence[Message]
    ) -> None:
        """Go on from a recovery. Its positions are committed, since the group's may be gone."""
        self.positions, self.published_to = positions, published_to
        self._trailing.note_moved()
        self._trailing.hurry()
        self._queue(unpublished)

    def add(
        self, messages: Sequence[Message], topic: str, position: int, senders: Senders = ()
    ) -> None:
        """Queue the outputs that follow from an input up to a position.

        `senders` has, for each, who sent its cause. Those that answer that cause name them.
        """
        if messages or position != self.positions.get(topic):
            self.positions[topic] = position
            self._trailing.note_moved()
            self._queue(messages, senders)

    def add_markers(self, markers: Sequence[tuple[bytes, bytes]]) -> None:
        """Keys and values for `commands`, which commit with the outputs that were just added."""
        self._markers += markers

    def add_ticks(self, products: list[str]) -> None:
        if products:
            self._ticks += products
            self._wake()

    @contextmanager
    def held(self) -> Iterator[None]:
        """No commit starts meanwhile, unless room runs out. So what is added shares one."""
        self._is_held = True
        try:
            yield
        finally:
            self._is_held = False
            self._has_work.set()

    async def wait_for_room(self) -> None:
        """Hold the reader back, so that memory stays bounded behind any backlog."""
        if self._is_committing:
            for _ in range(_TURNS_TO_KEEP_UP):
                await asyncio.sleep(0)
        while len(self._outputs) >= _MAX_WAITING_BATCHES:
            self._is_held = False
            self._has_work.set()
            self._has_room.clear()
            await self._has_room.wait()

    async def flush(self) -> None:
        """Wait until all is committed, the positions too."""
        self._trailing.hurry()
        self._has_work.set()
        await self._is_idle.wait()

    async def keep_committing(self) -> None:
        """After any failure the outcome is unknown: the caller must fence and recover."""
        while True:
            await self._wait_for_work()
            self._is_committing = True
            await self._commit()
            self._is_committing = False
            if self._records_added > _RECORDS_PER_PRODUCER:
                raise Unreachable("the producer is due for renewal")

    async def require_ownership(self) -> None:
        """Raise if another owner has fenced this one. Nothing is committed."""
        async with asyncio.timeout(PATIENCE_S):
            await self._producer.begin_transaction()
            offsets = self._offsets({self._output: 0})
            await self._producer.send_offsets_to_transaction(offsets, self._lease.group)
            await self._producer.abort_transaction()

    def _queue(self, messages: Sequence[Message], senders: Senders = ()) -> None:
        if messages:
            add_messages(self._outputs, messages, senders)
            self._last_queued = messages[-1]
            self._records_added += len(messages)
        self._wake()

    def _wake(self) -> None:
        self._is_idle.clear()
        if not self._is_held:
            self._has_work.set()

    async def _wait_for_work(self) -> None:
        while self._is_held or not (self._outputs or self._ticks or self._trailing.is_due):
            if not (self._is_held or self._trailing.is_pending):
                self._is_idle.set()
            self._has_work.clear()
            with suppress(TimeoutError):
                async with asyncio.timeout(None if self._is_held else self._trailing.wait_s()):
                    await self._has_work.wait()

    def _take_offsets(self) -> dict[TopicPartition, int]:
        if self.may_trail and not self._trailing.is_due:
            return {}
        self._trailing.note_taken()
        return self._offsets(self.positions)

    async def _commit(self) -> None:
        # Taken together, with no await between, so that outputs and positions agree.
        outputs, self._outputs = self._outputs, self._batches_for(self._output)
        products, self._ticks = self._ticks, []
        offsets, records_so_far = self._take_offsets(), self._records_added
        last = self._last_queued
        self._has_room.set()
        ticks = self._batches_for("commands")
        markers, self._markers = self._markers, []
        ticks.add(markers)
        add_messages(ticks, [Tick(product=product) for product in products])

        started = time.perf_counter()
        await self._producer.begin_transaction()
        published = await outputs.send()
        if published is not None and not self._has_published:
            self._require_start_at_recovered_end(published.end_offset - records_so_far)
        elif published is not None and published.end_offset <= self.published_to:
            raise Unreachable(f"{full_name(self._lease.settings, self._output)} was made again")
        ticked = await ticks.send()
        async with asyncio.timeout(PATIENCE_S):
            if offsets:
                await self._producer.send_offsets_to_transaction(offsets, self._lease.group)
            await self._producer.commit_transaction()
        self.commit_s = time.perf_counter() - started
        self._lease.metrics.commit_seconds.observe(self.commit_s)
        if published is not None:
            self.published_to, self._has_published = published.end_offset, True
            self.marks[self._output] = mark_of_output(published.end_offset - 1, encode(last))
        if ticked is not None:
            self.ticker.note_written(products, ticked.end_offset, ticked.broker_time)

    def _require_start_at_recovered_end(self, start: int) -> None:
        """A broker that has yet to learn that it was deposed may have shown recovery an old end."""
        if start != self.published_to:
            raise Unreachable(
                f"{full_name(self._lease.settings, self._output)} partition {self._lease.partition}"
                f" ends at offset {start}, and recovery read only to {self.published_to}"
            )

    def _offsets(self, positions: dict[str, int]) -> dict[TopicPartition, int]:
        return {
            TopicPartition(full_name(self._lease.settings, topic), self._lease.partition): position
            for topic, position in positions.items()
        }

    def _batches_for(self, topic: str) -> Batches:
        return Batches(
            self._producer, full_name(self._lease.settings, topic), self._lease.partition
        )


@asynccontextmanager
async def open_outbox(lease: Lease, output: str) -> AsyncIterator[Outbox]:
    """Opening it fences the partition's last owner, and settles that owner's last transaction."""
    async with open_producer(
        lease.settings, transactional_id=f"{lease.group}.{lease.partition}", retry_backoff_ms=20
    ) as producer:
        yield Outbox(producer, lease, output)
