"""Following one of the exchange's topics as typed messages, with nothing missed or repeated."""

import asyncio
from collections.abc import AsyncGenerator, Callable
from contextlib import aclosing, suppress
from dataclasses import dataclass
from functools import partial
from typing import Generic, Protocol, TypeVar

from callmarket.errors import AnotherLog, Unreachable
from callmarket.messages.events import Event, Unknown
from callmarket.messages.market_data import MarketData, decode_market_data
from callmarket.messages.reviews import Review
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.wire import decode_event, decode_review
from callmarket.streams.consuming.positions import Position as Position
from callmarket.streams.consuming.positions import refuse_if_restored
from callmarket.streams.consuming.scan import batches_of, end_offsets, open_readers
from callmarket.streams.log.layout import layout_if_readable
from callmarket.streams.records.marks import Record, mark_of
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


async def end_of(settings: Settings, channel: Channel[M]) -> Position:
    return await position_at(settings, channel, await end_offsets(settings, channel.topic))


async def position_at(settings: Settings, channel: Channel[M], offsets: dict[int, int]) -> Position:
    """For a reader that skips what came before these offsets."""
    layout = await layout_if_readable(settings)
    position = Position(offsets, from_start=False, log=layout.identity if layout else None)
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
    raises SequenceBroken, and a position from another log AnotherLog, of which Restored is a kind.
    After Unreachable, call again with the same position.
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
    log = await _log_of(settings, topic, position)
    sequence = SequenceCheck(topic, position.last_seqs, from_start=position.from_start)
    position.last_seqs = sequence.last
    try:
        async with open_readers(settings, topic, position.offsets, position.marks) as readers:
            _take_marks(position, channel, readers)
            position.log = log
            async with aclosing(batches_of(readers, forever)) as batches:
                async for batch in batches:
                    partition = batch.reader.partition
                    for record in batch.records:
                        message = channel.decode(record.value)
                        sequence.check(message.product, message.seq)
                        position.offsets[partition] = record.offset + 1
                        position.marks[partition] = mark_of(topic, record)
                        if position.seen and _was_seen(position.seen, message):
                            continue
                        if not isinstance(message, Unknown):
                            yield partition, record, message
    except AnotherLog:
        # A reader that was frozen through a restore can be told more than that.
        with suppress(Unreachable):
            await _log_of(settings, topic, position)
        raise


async def _log_of(settings: Settings, topic: str, position: Position) -> str | None:
    """The identity of the log that is there now, unless it was restored since the position."""
    if (layout := await layout_if_readable(settings)) is None:
        return position.log
    refuse_if_restored(topic, position, layout)
    return layout.identity


def _was_seen(seen: dict[str, int], message: _Numbered) -> bool:
    if message.product not in seen or message.seq is None:
        return False
    if message.seq >= seen[message.product]:
        return message.seq == seen.pop(message.product)
    return True


def _take_marks(position: Position, channel: Channel[M], readers: list[Reader]) -> None:
    """A position that 0.1.0 stored has no marks, so only its last `seq` can vouch for it."""
    for reader in readers:
        if (last := reader.last) is None:
            position.marks.pop(reader.partition, None)
            continue
        mark = position.marks.get(reader.partition)
        # Another log may have a record where a transaction ended, and no seq would show the skip.
        if mark is not None and mark.offset < last.offset and not position.from_start:
            raise reader.another_log(f"it has another record at offset {last.offset}")
        if mark is None and position.last_seqs:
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
