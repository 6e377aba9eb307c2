"""Following one of the exchange's topics as typed messages, with nothing missed or repeated."""

import asyncio
from collections.abc import AsyncGenerator, Callable
from contextlib import aclosing
from dataclasses import dataclass
from functools import partial
from typing import Generic, Protocol, TypeVar

import msgspec

from callmarket.errors import Unreachable
from callmarket.messages.events import Event, Unknown
from callmarket.messages.market_data import MarketData, decode_market_data
from callmarket.messages.reviews import Review
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.wire import decode_event, decode_review
from callmarket.streams.consuming.scan import batches_of, end_offsets, open_readers
from callmarket.streams.records.marks import Mark, Record, mark_of
from callmarket.streams.records.reader import Reader
from callmarket.streams.settings import Settings
from callmarket.streams.topics import Topic

_RETRY_S = 1.0


class _Numbered(Protocol):
    @property
    def product(self) -> str | None: ...
    @property
    def seq(self) -> int | None: ...


M = TypeVar("M", bound=_Numbered)
T = TypeVar("T")


@dataclass(frozen=True)
class Channel(Generic[M]):
    """A topic, and the type of its messages."""

    topic: Topic
    decode: Callable[[bytes | None], M | Unknown]


EVENTS = Channel[Event]("events", decode_event)
REVIEWS = Channel[Review]("reviews", decode_review)
MARKET_DATA = Channel[MarketData]("market-data", decode_market_data)


class Position(msgspec.Struct):
    """A place in a topic; a new one is its start. Store it as JSON with what you derived."""

    offsets: dict[int, int] = {}
    last_seqs: dict[str, int] = {}
    # False if earlier messages were skipped on purpose, so that a product may start at any seq.
    from_start: bool = True
    # The last record before each offset, by which another log is noticed.
    marks: dict[int, Mark] = {}


async def end_of(settings: Settings, channel: Channel[M]) -> Position:
    return await position_at(settings, channel, await end_offsets(settings, channel.topic))


async def position_at(settings: Settings, channel: Channel[M], offsets: dict[int, int]) -> Position:
    """For a reader that skips what came before these offsets."""
    position = Position(offsets, from_start=False)
    async with open_readers(settings, channel.topic, offsets, {}) as readers:
        _take_marks(position, channel, readers)
    return position


async def follow(
    settings: Settings,
    channel: Channel[M],
    position: Position | None = None,
    *,
    forever: bool = True,
) -> AsyncGenerator[M]:
    """Messages from a position, which is kept just past the last one given.

    Types that this release does not know are passed over. A gap or a repeat in a product's `seq`
    raises SequenceBroken, and a position from another log AnotherLog. After Unreachable, call
    again with the same position.
    """
    position = Position() if position is None else position
    async with aclosing(follow_records(settings, channel, position, forever)) as records:
        async for _, _, message in records:
            yield message


async def follow_records(
    settings: Settings, channel: Channel[M], position: Position, forever: bool
) -> AsyncGenerator[tuple[int, Record, M]]:
    """As `follow`, with each message's partition and record."""
    topic = channel.topic
    sequence = SequenceCheck(topic, position.last_seqs, from_start=position.from_start)
    position.last_seqs = sequence.last
    async with open_readers(settings, topic, position.offsets, position.marks) as readers:
        _take_marks(position, channel, readers)
        async with aclosing(batches_of(readers, forever)) as batches:
            async for batch in batches:
                partition = batch.reader.partition
                for record in batch.records:
                    message = channel.decode(record.value)
                    sequence.check(message.product, message.seq)
                    position.offsets[partition] = record.offset + 1
                    position.marks[partition] = mark_of(topic, record)
                    if not isinstance(message, Unknown):
                        yield partition, record, message


def _take_marks(position: Position, channel: Channel[M], readers: list[Reader]) -> None:
    """A position that 0.1.0 stored has no marks, so only its last `seq` can vouch for it."""
    for reader in readers:
        if (last := reader.last) is None:
            position.marks.pop(reader.partition, None)
            continue
        if reader.partition not in position.marks and position.last_seqs:
            message = channel.decode(last.value)
            unseen = 0 if position.from_start else message.seq
            if message.seq not in (None, position.last_seqs.get(message.product or "", unseen)):
                raise reader.another_log(f"it has another seq at offset {last.offset}")
        position.marks[reader.partition] = mark_of(channel.topic, last)


async def keep_following(
    settings: Settings,
    channel: Channel[M],
    position: Position,
    on_outage: Callable[[Unreachable], object] = lambda _: None,
) -> AsyncGenerator[M]:
    """As `follow` does for ever, but while Kafka is away this waits and tries again."""
    attempt = partial(follow, settings, channel, position)
    async with aclosing(through_outages(attempt, on_outage)) as messages:
        async for message in messages:
            yield message


async def through_outages(
    attempt: Callable[[], AsyncGenerator[T]], on_outage: Callable[[Unreachable], object]
) -> AsyncGenerator[T]:
    while True:
        try:
            async with aclosing(attempt()) as items:
                async for item in items:
                    yield item
        except Unreachable as error:
            on_outage(error)
            await asyncio.sleep(_RETRY_S)
