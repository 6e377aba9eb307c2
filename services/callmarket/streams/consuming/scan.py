"""Reading a whole topic. Each product's records come in order; partitions are interleaved."""

import asyncio
from collections.abc import AsyncGenerator, AsyncIterator, Mapping
from contextlib import AsyncExitStack, aclosing, asynccontextmanager

from aiokafka import TopicPartition

from callmarket.streams.connecting.clients import PATIENCE_S, open_consumer
from callmarket.streams.log.layout import count_partitions
from callmarket.streams.records.inputs import Batch, Inputs
from callmarket.streams.records.marks import Mark
from callmarket.streams.records.reader import Reader, open_reader
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name


@asynccontextmanager
async def open_readers(
    settings: Settings,
    topic: str,
    offsets: Mapping[int, int] | None = None,
    marks: Mapping[int, Mark | None] | None = None,
    remedy: str | None = None,
) -> AsyncIterator[list[Reader]]:
    """A reader for each partition: at its offset if one is given, and else at its start.

    With `marks`, each knows the record before its offset, and holds it to its mark if it has one.
    """
    offsets = offsets or {}
    async with AsyncExitStack() as opened:
        readers = []
        for partition in range(await count_partitions(settings, topic)):
            reader = await opened.enter_async_context(open_reader(settings, topic, partition))
            reader.remedy = remedy or reader.remedy
            await reader.start_at(offsets.get(partition), (marks or {}).get(partition))
            if marks is not None and reader.last is None:
                await reader.look_back()
            readers.append(reader)
        if any(offset and each >= len(readers) for each, offset in offsets.items()):
            raise readers[0].another_log(f"the topic has only {len(readers)} partitions")
        yield readers


async def scan(
    settings: Settings,
    topic: str,
    offsets: Mapping[int, int] | None = None,
    *,
    follow: bool = False,
) -> AsyncGenerator[Batch]:
    """Batches of records, to the topic's present end or for ever. Close it with `aclosing`."""
    async with (
        open_readers(settings, topic, offsets) as readers,
        aclosing(batches_of(readers, follow)) as batches,
    ):
        async for batch in batches:
            yield batch


async def batches_of(readers: list[Reader], follow: bool) -> AsyncGenerator[Batch]:
    async with Inputs() as inputs:
        while follow:
            for batch in await inputs.next_batches(readers):
                if batch.records:
                    yield batch
    for reader in readers:
        end = reader.end_at_start
        while await reader.peek_before(end):
            records = [record for record in await reader.read(0) if record.offset < end]
            yield Batch(reader, records, min(reader.position, end))


async def end_offsets(settings: Settings, topic: str) -> dict[int, int]:
    """Each partition's committed end."""
    count = await count_partitions(settings, topic)
    partitions = [TopicPartition(full_name(settings, topic), n) for n in range(count)]
    async with open_consumer(settings) as consumer, asyncio.timeout(PATIENCE_S):
        ends = await consumer.end_offsets(partitions)
    return {each.partition: ends[each] for each in partitions}
