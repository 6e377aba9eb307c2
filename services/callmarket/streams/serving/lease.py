"""One process's hold on one partition, from its assignment until it is taken away."""

import asyncio
import math
import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import structlog
from aiokafka import TopicPartition

from callmarket.streams.clock import MOST_AHEAD_MS, now_ms
from callmarket.streams.connecting.clients import PATIENCE_S
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.records.inputs import Batch
from callmarket.streams.records.reader import Reader
from callmarket.streams.serving.retracing import Warm
from callmarket.streams.serving.stage import Clock
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name

_CLOCKS_EVERY_S = 1.0

log = structlog.get_logger()


@dataclass
class Lease:
    settings: Settings
    group: str
    partition: int
    partitions: int
    snapshot_every: int
    metrics: Metrics
    # A consumer that can ask for the group's offsets.
    member: Any
    is_recovered: bool = False
    # Set when the work should finish its batch and return.
    has_ended: bool = False
    _topics: set[str] = field(default_factory=set)
    # Each product that has been reported, and whether its clock was then ahead.
    _is_ahead: dict[str, bool] = field(default_factory=dict)
    _clocks_noted_at: float = -math.inf
    # The state that this process kept as a standby.
    warm: Warm | None = None

    def take_warm(self) -> Warm | None:
        warm, self.warm = self.warm, None
        return warm

    async def committed(self, topic: str) -> int:
        """The group's position in an input: 0 if it has none, or Kafka has let it expire."""
        partition = TopicPartition(full_name(self.settings, topic), self.partition)
        async with asyncio.timeout(PATIENCE_S):
            return await self.member.committed(partition) or 0

    async def end_of(self, topic: str) -> int:
        """The committed end. A reader's own question would queue behind its idle fetch."""
        partition = TopicPartition(full_name(self.settings, topic), self.partition)
        async with asyncio.timeout(PATIENCE_S):
            return int((await self.member.end_offsets([partition]))[partition])

    def note_standby_lag(self, reader: Reader) -> None:
        lag = max(0, reader.end_at_start - reader.position)
        self.metrics.standby_lag.labels(reader.topic, self.partition).set(lag)

    def withdraw_standby_lag(self, topics: Iterable[str]) -> None:
        for topic in topics:
            with suppress(KeyError):
                self.metrics.standby_lag.remove(topic, self.partition)

    def note_recovered(self, seconds: float, replayed: int) -> None:
        self.is_recovered = True
        self.metrics.recovery_seconds.labels(self.partition).set(seconds)
        self.metrics.replayed.labels(self.partition).set(replayed)
        log.info("recovered", seconds=round(seconds, 3), replayed=replayed)

    def note_progress(self, batch: Batch, earlier_records: int = 0) -> None:
        reader, records = batch.reader, earlier_records + len(batch.records)
        self._topics.add(reader.topic)
        self.metrics.note_read(reader, records, reader.position - batch.position)

    def note_foreign(self, topic: str, records: int, first: str) -> None:
        self.metrics.foreign_records.labels(topic).inc(records)
        log.error("passed over foreign records", records=records, first=first)

    def note_clocks(self, clocks: Callable[[], Mapping[str, Clock]]) -> None:
        if time.monotonic() - self._clocks_noted_at < _CLOCKS_EVERY_S:
            return
        self._clocks_noted_at, now = time.monotonic(), now_ms()
        for product, clock in clocks().items():
            ahead_ms = max(0, clock.now - now)
            open_ms = 0 if clock.opened_at is None else max(0, now - clock.opened_at)
            self.metrics.clock_ahead_seconds.labels(product).set(ahead_ms / 1000)
            self.metrics.session_open_seconds.labels(product).set(open_ms / 1000)
            self.metrics.product_failed.labels(product).set(clock.has_failed)
            if ahead_ms > MOST_AHEAD_MS and not self._is_ahead.get(product):
                log.error("a clock is ahead: see `callmarket status`", product=product, ms=ahead_ms)
            self._is_ahead[product] = ahead_ms > MOST_AHEAD_MS

    def withdraw_metrics(self) -> None:
        """A partition's figures are for its next owner to report."""
        for topic in self._topics:
            for gauge in (self.metrics.lag, self.metrics.stalled_seconds):
                with suppress(KeyError):
                    gauge.remove(topic, self.partition)
        for product in self._is_ahead:
            self.metrics.clock_ahead_seconds.remove(product)
            self.metrics.session_open_seconds.remove(product)
            self.metrics.product_failed.remove(product)
