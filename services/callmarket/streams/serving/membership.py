"""Being a member of a service's consumer group, which says who owns each partition.

The member reads nothing. Safety does not rest on it: fencing keeps a former owner out.
"""

import asyncio
import os
import socket
from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
from typing import Any

from aiokafka import ConsumerRebalanceListener, TopicPartition

from callmarket.messages.editions import NEWEST
from callmarket.streams.clock import now_ms
from callmarket.streams.connecting.clients import PATIENCE_S, open_consumer
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name

_HEARTBEAT_MS = 1000


class Membership(ConsumerRebalanceListener):  # type: ignore[misc]
    def __init__(self, consumer: Any, topic: str) -> None:
        self.consumer = consumer
        self._topic = topic
        # None while the group is deciding.
        self.owned: set[int] | None = None

    def on_partitions_revoked(self, revoked: Collection[TopicPartition]) -> None:
        self.owned = None

    def on_partitions_assigned(self, assigned: Collection[TopicPartition]) -> None:
        self.consumer.pause(*assigned)
        self.owned = {each.partition for each in assigned}

    async def keep_alive(self) -> None:
        """Poll, and raise if Kafka stops answering: aiokafka itself would retry in silence."""
        while True:
            async with asyncio.timeout(3 * PATIENCE_S):
                await self.consumer.getmany(timeout_ms=_HEARTBEAT_MS)
            async with asyncio.timeout(PATIENCE_S):
                probed = self.owned or {0}
                await self.consumer.end_offsets([TopicPartition(self._topic, n) for n in probed])


@asynccontextmanager
async def join_group(
    settings: Settings, group: str, topic: str, session_timeout_ms: int
) -> AsyncIterator[Membership]:
    # Partitions are dealt in order of the members' ids. With the time first, the longest-serving
    # member is dealt to first, and a new standby takes nothing away from a lone owner.
    # The edition is there for an upgrade to read.
    client_id = f"{now_ms()}e{NEWEST}-{socket.gethostname()}-{os.getpid()}"
    async with open_consumer(
        settings,
        group_id=group,
        client_id=client_id,
        session_timeout_ms=session_timeout_ms,
        heartbeat_interval_ms=_HEARTBEAT_MS,
        auto_offset_reset="latest",
    ) as consumer:
        membership = Membership(consumer, full_name(settings, topic))
        consumer.subscribe([full_name(settings, topic)], listener=membership)
        yield membership
