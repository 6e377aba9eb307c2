"""Putting many records on `commands`, in order."""

from collections.abc import Iterable

from callmarket.errors import Unreachable
from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.log.layout import count_partitions
from callmarket.streams.records.batches import Batches
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name, partition_of


async def send_records(
    settings: Settings, records: Iterable[tuple[str | None, bytes | None]]
) -> int:
    """Send (product, record) pairs, and return how many once Kafka has them all."""
    partitions = await count_partitions(settings, "commands")
    topic = full_name(settings, "commands")
    count = acknowledged = 0
    try:
        async with open_producer(settings) as producer:
            waiting = [Batches(producer, topic, partition) for partition in range(partitions)]
            for product, record in records:
                batches = waiting[partition_of(product, partitions) if product else 0]
                batches.add([(product.encode() if product else None, record)])
                count += 1
                if len(batches) > 1:
                    await _send_all(waiting)
                    acknowledged = count
            await _send_all(waiting)
    except Unreachable as error:
        if not count:
            raise
        raise Unreachable(
            f"{error}. The first {acknowledged} commands were stored, the next"
            f" {count - acknowledged} may have been, and no later one was"
        ) from error
    return count


async def _send_all(waiting: list[Batches]) -> None:
    for batches in waiting:
        await batches.send()
