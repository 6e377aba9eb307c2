"""Records gathered into Kafka's batches, which is many times faster than sending each."""

import asyncio
from collections.abc import Iterable
from typing import Any, NamedTuple

from callmarket.streams.clock import now_ms
from callmarket.streams.connecting.clients import PATIENCE_S
from callmarket.streams.records.compression import CompressedBatch
from callmarket.streams.records.senders import Headers


class Receipt(NamedTuple):
    end_offset: int
    # Set only on a topic with `LogAppendTime`.
    broker_time: int


class Batches:
    """Records for one partition that have yet to be sent."""

    def __init__(self, producer: Any, topic: str, partition: int) -> None:
        self._producer = producer
        self._topic = topic
        self._partition = partition
        self._batches: list[Any] = []

    def __len__(self) -> int:
        return len(self._batches)

    def add(
        self, records: Iterable[tuple[bytes | None, bytes | None]], headers: Headers = ()
    ) -> None:
        """Add keys and values, each with these headers."""
        now = now_ms()
        batch = self._batches[-1] if self._batches else None
        headers = list(headers)
        for key, value in records:
            # What `batch.append` does, without its two Python calls for each record.
            if batch and batch._builder.append(batch._relative_offset, now, key, value, headers):
                batch._relative_offset += 1
            else:
                batch = self._producer.create_batch()
                batch.append(key=key, value=value, timestamp=now, headers=headers)
                self._batches.append(batch)

    async def send(self) -> Receipt | None:
        """Send all, and wait until Kafka has each. None if there was nothing to send."""
        batches, self._batches = self._batches, []
        receipt = None
        for batch in batches:
            packed = CompressedBatch(batch)
            await packed.pack_if_large()
            async with asyncio.timeout(PATIENCE_S):
                sent = await self._producer.send_batch(
                    packed, self._topic, partition=self._partition
                )
                # Awaited one by one, because aiokafka would commit the rest after one had failed.
                stored = await sent
            receipt = Receipt(stored.offset + batch.record_count(), stored.timestamp)
        return receipt
