"""Taking a fetch a portion at a time.

Kafka limits a fetch by its compressed size, so one may unpack to ten or a thousand times that.
aiokafka unpacks a batch only when it reaches it, and what is not yet asked for stays packed.
"""

import asyncio
from operator import attrgetter
from typing import Any

from aiokafka import TopicPartition

from callmarket.streams.records.marks import Record

# aiokafka counts records and not bytes, so they are asked for in steps and weighed. Where large
# records follow small ones, a portion is over by one step.
_FIRST_STEP, _LONGEST_STEP = 4, 256
# A record's key, headers and framing, which are not weighed.
_FRAME_BYTES = 16
_value = attrgetter("value")


class Portions:
    def __init__(self, consumer: Any, partition: TopicPartition, portion_bytes: int) -> None:
        self._consumer = consumer
        self._partition = partition
        self._portion_bytes = portion_bytes
        self._step = _FIRST_STEP
        self._has_more = False

    async def take(self, wait_s: float) -> list[Record]:
        """The next records, up to about a portion's bytes, or none after the wait."""
        if self._has_more:
            # What is already fetched comes with no wait, and other tasks would get no turn.
            await asyncio.sleep(0)
        records: list[Record] = []
        room = self._portion_bytes
        while room > 0:
            asked = self._step
            fetched = await self._consumer.getmany(
                timeout_ms=0 if records else wait_s * 1000, max_records=asked
            )
            step: list[Record] = fetched.get(self._partition, [])
            records += step
            if len(step) < asked:
                break
            size = sum(map(len, filter(None, map(_value, step)))) + _FRAME_BYTES * asked
            room -= size
            an_eighth = asked * self._portion_bytes // (8 * size)
            self._step = max(1, min(an_eighth, 4 * asked, _LONGEST_STEP))
        self._has_more = room <= 0
        return records
