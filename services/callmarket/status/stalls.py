"""Open transactions that keep the services from reading a topic."""

import asyncio
from contextlib import suppress

from aiokafka import TopicPartition
from aiokafka.errors import KafkaError
from msgspec import Struct

from callmarket.stages.jobs import JOBS
from callmarket.status.offsets import Offsets, ends_of, written_ends
from callmarket.streams.connecting.clients import PATIENCE_S, open_consumer
from callmarket.streams.connecting.transactions import OpenTransaction, transaction_at
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name

# The services' own transactions take milliseconds.
_LONGEST_S = 2.0
_LOOKS = 10


class Stall(Struct):
    topic: str
    partition: int
    offset: int
    held_back: int
    # None if Kafka would not say.
    transaction: OpenTransaction | None


async def stalls(settings: Settings, partitions: int) -> list[Stall]:
    topics = {topic for job in JOBS.values() for topic in job.inputs}
    written = await written_ends(settings, sorted(topics), partitions)
    async with open_consumer(settings) as consumer:
        stuck = await ends_of(consumer, settings, written)
        for _ in range(_LOOKS):
            if not (stuck := {at: end for at, end in stuck.items() if end < written[at]}):
                return []
            await asyncio.sleep(_LONGEST_S / _LOOKS)
            now: Offsets = await ends_of(consumer, settings, stuck)
            stuck = {at: end for at, end in stuck.items() if now[at] == end}
        found = []
        for (topic, partition), end in stuck.items():
            found.append(Stall(topic, partition, end, written[topic, partition] - end, None))
            with suppress(KafkaError, TimeoutError):
                async with asyncio.timeout(PATIENCE_S):
                    place = TopicPartition(full_name(settings, topic), partition)
                    found[-1].transaction = await transaction_at(consumer, place, end)
        return found
