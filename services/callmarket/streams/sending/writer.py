"""Writing single commands, through a producer that is replaced once it has failed.

After a failed batch, an idempotent producer's sequence in that partition is out of step for good.
"""

import asyncio
from contextlib import AsyncExitStack
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from aiokafka.errors import KafkaError

from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.records.senders import Headers
from callmarket.streams.settings import Settings
from callmarket.streams.topics import full_name


@dataclass(eq=False)
class _Producer:
    client: Any
    closing: AsyncExitStack = field(default_factory=AsyncExitStack)
    # Those that have yet to end.
    writes: set["asyncio.Future[Any]"] = field(default_factory=set)


class Writer:
    def __init__(self, settings: Settings, producer: Any) -> None:
        """The first producer is its owner's to close."""
        # Of the latest write, if that failed.
        self.failure: KafkaError | None = None
        self._settings = settings
        self._current: _Producer | None = _Producer(producer)
        self._retired: list[_Producer] = []
        # Writers take turns, so that commands keep their order across a replacement.
        self._turn = asyncio.Lock()

    async def write(self, partition: int, key: bytes, value: bytes, headers: Headers) -> None:
        """Returns once Kafka has the record."""
        topic, producer = full_name(self._settings, "commands"), None
        try:
            async with self._turn:
                producer = self._current or await self._replace()
                stored = await producer.client.send(
                    topic, value, key=key, partition=partition, headers=list(headers)
                )
            producer.writes.add(stored)
            stored.add_done_callback(partial(self._note_end, producer))
            # A caller that gives up must not hide a failure from the next.
            await asyncio.shield(stored)
        except KafkaError as error:
            self._retire(producer, error)
            raise

    async def aclose(self) -> None:
        for producer in filter(None, [*self._retired, self._current]):
            await producer.closing.aclose()

    def _note_end(self, producer: _Producer, stored: "asyncio.Future[Any]") -> None:
        producer.writes.discard(stored)
        error = None if stored.cancelled() else stored.exception()
        if isinstance(error, KafkaError):
            self._retire(producer, error)
        elif error is None and producer is self._current:
            self.failure = None

    def _retire(self, producer: _Producer | None, error: KafkaError) -> None:
        if producer is not None and producer is self._current:
            self._retired.append(producer)
            self._current, self.failure = None, error

    async def _replace(self) -> _Producer:
        for idle in [each for each in self._retired if not each.writes]:
            self._retired.remove(idle)
            await idle.closing.aclose()
        closing = AsyncExitStack()
        client = await closing.enter_async_context(open_producer(self._settings))
        self._current = _Producer(client, closing)
        return self._current
