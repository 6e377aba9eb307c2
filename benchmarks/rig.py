"""An exchange of one partition on the local stack, whose services run as real processes."""

import asyncio
import json
import time
import uuid
from collections.abc import AsyncIterator, Iterable, Iterator, Mapping
from contextlib import asynccontextmanager, contextmanager
from typing import Any

from aiokafka import TopicPartition

from benchmarks.workloads import PRODUCT
from callmarket.ledger.database import open_database
from callmarket.ledger.offsets import stored_offsets
from callmarket.ledger.schema import drop_schema, migrate
from callmarket.local import LocalStack, Process
from callmarket.stages.jobs import JOBS
from callmarket.streams.connecting.clients import open_consumer
from callmarket.streams.consuming.scan import end_offsets
from callmarket.streams.log.layout import create_topics, delete_topics
from callmarket.streams.sending.sender import send_records
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name

_POLL_S = 0.02


class Rig:
    def __init__(self, stack: LocalStack, settings: Settings) -> None:
        self.stack = stack
        self.settings = settings

    async def send(self, records: Iterable[bytes]) -> None:
        await send_records(self.settings, ((PRODUCT, record) for record in records))

    @contextmanager
    def running(self, name: str, env: Mapping[str, str] | None = None) -> Iterator[Process]:
        service = self.stack.start_service(name, {**self.settings.as_environment(), **(env or {})})
        try:
            yield service
        finally:
            service.stop(grace_s=120)

    async def logged(self, service: Process, event: str) -> dict[str, Any]:
        """The service's latest log line of this kind, once there is one."""
        while not (lines := [each for each in service.log.lines() if f'"{event}"' in each]):
            self.stack.raise_if_any_died()
            await asyncio.sleep(_POLL_S)
        return dict(json.loads(lines[-1]))

    async def drained_at(self, name: str) -> float:
        """The time at which the service is seen to have committed all its input."""
        # The last offset may be a transaction's marker, which is no work.
        ends = {
            topic: (await end_offsets(self.settings, topic))[0] - 1 for topic in JOBS[name].inputs
        }
        async with (
            open_consumer(self.settings, group_id=full_name(self.settings, name)) as group,
            open_database(self.settings) as database,
        ):
            for topic, end in ends.items():
                partition, done = TopicPartition(full_name(self.settings, topic), 0), 0
                while done < end:
                    self.stack.raise_if_any_died()
                    await asyncio.sleep(_POLL_S)
                    if name == "ledger":
                        done = (await stored_offsets(database)).get((topic, 0), 0)
                    else:
                        done = await group.committed(partition) or 0
            return time.time()


@asynccontextmanager
async def open_rig(stack: LocalStack) -> AsyncIterator[Rig]:
    settings = Settings(stack.kafka, stack.postgres, f"bench_{uuid.uuid4().hex[:8]}")
    await create_topics(settings, 1)
    await migrate(settings)
    try:
        yield Rig(stack, settings)
    finally:
        await delete_topics(settings)
        await drop_schema(settings)
