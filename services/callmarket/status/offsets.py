"""How far each service has got."""

import asyncio
from collections.abc import Iterable
from typing import Any

from aiokafka import TopicPartition

from callmarket.ledger.database import open_database
from callmarket.ledger.offsets import stored_offsets
from callmarket.stages.jobs import JOBS
from callmarket.streams.connecting.clients import PATIENCE_S, open_consumer
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name

# By topic and partition.
Offsets = dict[tuple[str, int], int]


async def committed_offsets(settings: Settings, service: str, partitions: int) -> Offsets:
    """For each input, the offset before which the service has committed its work."""
    places = _places(settings, JOBS[service].inputs, partitions)
    if service == "ledger":
        async with open_database(settings) as database:
            stored = await stored_offsets(database)
        return {place: stored.get(place, 0) for place in places}
    group = full_name(settings, service)
    async with open_consumer(settings, group_id=group) as consumer, asyncio.timeout(PATIENCE_S):
        return {place: await consumer.committed(each) or 0 for place, each in places.items()}


async def written_ends(settings: Settings, topics: Iterable[str], partitions: int) -> Offsets:
    """The ends of these topics, with transactions that are still open included."""
    places = _places(settings, topics, partitions)
    async with open_consumer(settings, isolation_level="read_uncommitted") as consumer:
        return await ends_of(consumer, settings, places)


async def ends_of(consumer: Any, settings: Settings, places: Iterable[tuple[str, int]]) -> Offsets:
    """As this consumer's isolation level shows them."""
    named = {(topic, n): TopicPartition(full_name(settings, topic), n) for topic, n in places}
    async with asyncio.timeout(PATIENCE_S):
        ends = await consumer.end_offsets(list(named.values()))
    return {place: ends[each] for place, each in named.items()}


async def lags(settings: Settings, service: str, partitions: int) -> Offsets:
    """For each input, the offsets that the service has yet to commit."""
    # A transaction which is just finishing counts as work to come.
    ends = await written_ends(settings, JOBS[service].inputs, partitions)
    done = await committed_offsets(settings, service, partitions)
    return {place: max(0, end - done[place]) for place, end in ends.items()}


async def catch_up(settings: Settings, services: Iterable[str], partitions: int) -> None:
    """Wait until these services have dealt with all that has been sent."""
    for service in [name for name in JOBS if name in services]:
        while any((await lags(settings, service, partitions)).values()):
            await asyncio.sleep(0.05)


def _places(
    settings: Settings, topics: Iterable[str], partitions: int
) -> dict[tuple[str, int], TopicPartition]:
    return {
        (topic, partition): TopicPartition(full_name(settings, topic), partition)
        for topic in topics
        for partition in range(partitions)
    }
