"""How far each service has got."""

import asyncio
from collections.abc import Iterable

from aiokafka import TopicPartition

from callmarket.ledger.database import open_database
from callmarket.ledger.offsets import stored_offsets
from callmarket.stages.jobs import JOBS
from callmarket.streams.clients import PATIENCE_S, open_consumer
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name


async def lags(settings: Settings, service: str, partitions: int) -> dict[tuple[str, int], int]:
    """For each input topic and partition, the offsets that the service has yet to commit."""
    places = {
        (topic, partition): TopicPartition(full_name(settings, topic), partition)
        for topic in JOBS[service].inputs
        for partition in range(partitions)
    }
    # Uncommitted ends, so that a transaction which is just finishing counts as work to come.
    options = {"group_id": full_name(settings, service), "isolation_level": "read_uncommitted"}
    async with open_consumer(settings, **options) as consumer, asyncio.timeout(PATIENCE_S):
        ends = await consumer.end_offsets(list(places.values()))
        done = {place: await consumer.committed(each) or 0 for place, each in places.items()}
    if service == "ledger":
        async with open_database(settings) as database:
            done = await stored_offsets(database)
    return {place: max(0, ends[each] - done.get(place, 0)) for place, each in places.items()}


async def catch_up(settings: Settings, services: Iterable[str], partitions: int) -> None:
    """Wait until these services have dealt with all that has been sent."""
    for service in [name for name in JOBS if name in services]:
        while any((await lags(settings, service, partitions)).values()):
            await asyncio.sleep(0.05)
