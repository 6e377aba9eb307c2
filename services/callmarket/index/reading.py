"""One partition of every topic, read a little at a time."""

from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager
from dataclasses import dataclass

from aiokafka import TopicPartition

from callmarket.errors import CallmarketError
from callmarket.streams.connecting.clients import open_consumer
from callmarket.streams.log.layout import require_topics
from callmarket.streams.records.reader import Reader
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name, partition_of

# A usual fetch may hold many sessions, all of which would be unpacked.
_FETCH_BYTES = 32_000
# A seek waits for a fetch that is idling at the end, and a first fetch for one back-off.
_IDLE_MS = 20


@dataclass(frozen=True)
class Partition:
    settings: Settings
    number: int
    # The number of partitions of each topic that exists, and that may be seen.
    counts: Mapping[str, int]

    @property
    def total(self) -> int:
        return self.counts["commands"]

    def has(self, topic: str) -> bool:
        return self.number < self.counts.get(topic, 0)

    def require(self, *topics: str) -> None:
        for topic in topics:
            if not self.has(topic):
                name = full_name(self.settings, topic)
                raise CallmarketError(f"Kafka shows no {name}: run `callmarket init`")

    @asynccontextmanager
    async def open(self, topic: str) -> AsyncIterator[Reader]:
        self.require(topic)
        async with open_consumer(
            self.settings,
            max_partition_fetch_bytes=_FETCH_BYTES,
            fetch_max_wait_ms=_IDLE_MS,
            retry_backoff_ms=_IDLE_MS,
        ) as consumer:
            name = full_name(self.settings, topic)
            yield Reader(consumer, topic, TopicPartition(name, self.number), _FETCH_BYTES)


async def partitions_of(settings: Settings, product: str | None = None) -> list[Partition]:
    """All, or the one that holds a product."""
    counts = await require_topics(settings, ("commands",))
    total = counts["commands"]
    numbers = range(total) if product is None else [partition_of(product, total)]
    return [Partition(settings, number, counts) for number in numbers]
