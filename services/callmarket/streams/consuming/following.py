"""Following one of the exchange's topics as typed messages, with nothing missed or repeated."""

import asyncio
from collections.abc import AsyncGenerator, Callable
from contextlib import aclosing
from dataclasses import dataclass
from typing import Generic, Protocol, TypeVar

import msgspec

from callmarket.errors import Unreachable
from callmarket.messages.events import Event, Unknown
from callmarket.messages.market_data import MarketData, decode_market_data
from callmarket.messages.reviews import Review
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.wire import decode_event, decode_review
from callmarket.streams.consuming.scan import end_offsets, scan
from callmarket.streams.settings import Settings
from callmarket.streams.topics import Topic

_RETRY_S = 1.0


class _Numbered(Protocol):
    @property
    def product(self) -> str | None: ...
    @property
    def seq(self) -> int | None: ...


M = TypeVar("M", bound=_Numbered)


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


async def end_of(settings: Settings, channel: Channel[M]) -> Position:
    return Position(await end_offsets(settings, channel.topic), from_start=False)


async def follow(
    settings: Settings,
    channel: Channel[M],
    position: Position | None = None,
    *,
    forever: bool = True,
) -> AsyncGenerator[M]:
    """Messages from a position, which is kept just past the last one given.

    Types that this release does not know are passed over. A gap or a repeat in a product's `seq`
    raises SequenceBroken. After Unreachable, call again with the same position.
    """
    position = Position() if position is None else position
    sequence = SequenceCheck(channel.topic, position.last_seqs, from_start=position.from_start)
    position.last_seqs = sequence.last
    async with aclosing(scan(settings, channel.topic, position.offsets, follow=forever)) as batches:
        async for batch in batches:
            for record in batch.records:
                message = channel.decode(record.value)
                sequence.check(message.product, message.seq)
                position.offsets[batch.reader.partition] = record.offset + 1
                if not isinstance(message, Unknown):
                    yield message


async def keep_following(
    settings: Settings,
    channel: Channel[M],
    position: Position,
    on_outage: Callable[[Unreachable], object] = lambda _: None,
) -> AsyncGenerator[M]:
    """As `follow` does for ever, but while Kafka is away this waits and tries again."""
    while True:
        try:
            async with aclosing(follow(settings, channel, position)) as messages:
                async for message in messages:
                    yield message
        except Unreachable as error:
            on_outage(error)
            await asyncio.sleep(_RETRY_S)
