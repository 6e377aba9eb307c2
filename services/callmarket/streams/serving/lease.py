"""One process's hold on one partition, from its assignment until it is taken away."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import structlog
from aiokafka import TopicPartition

from callmarket.streams.connecting.clients import PATIENCE_S
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.records.inputs import Batch
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name

log = structlog.get_logger()


@dataclass
class Lease:
    settings: Settings
    group: str
    partition: int
    partitions: int
    snapshot_every: int
    metrics: Metrics
    # The consumer that is this process's member of the group.
    member: Any
    is_recovered: bool = False
    # Set when the work should finish its batch and return.
    has_ended: bool = False
    _topics: set[str] = field(default_factory=set)

    async def committed(self, topic: str) -> int:
        """The group's position in an input: 0 if it has none, or Kafka has let it expire."""
        partition = TopicPartition(full_name(self.settings, topic), self.partition)
        async with asyncio.timeout(PATIENCE_S):
            return await self.member.committed(partition) or 0

    def note_recovered(self, seconds: float, replayed: int) -> None:
        self.is_recovered = True
        self.metrics.recovery_seconds.labels(self.partition).set(seconds)
        self.metrics.replayed.labels(self.partition).set(replayed)
        log.info("recovered", seconds=round(seconds, 3), replayed=replayed)

    def note_progress(self, batch: Batch) -> None:
        topic = batch.reader.topic
        self._topics.add(topic)
        self.metrics.records.labels(topic).inc(len(batch.records))
        self.metrics.lag.labels(topic, self.partition).set(batch.reader.lag)

    def withdraw_metrics(self) -> None:
        """A partition's lag is for its next owner to report."""
        for topic in self._topics:
            with suppress(KeyError):
                self.metrics.lag.remove(topic, self.partition)
