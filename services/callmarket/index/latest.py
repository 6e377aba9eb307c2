"""The present: the matcher's latest snapshot, and each product's latest session."""

from collections.abc import AsyncGenerator
from contextlib import aclosing, suppress
from datetime import date
from typing import NamedTuple

from callmarket.errors import AnotherLog
from callmarket.index.chronicle import Annals, split_state
from callmarket.index.reading import Partition, partitions_of
from callmarket.matching.snapshot import VERSION
from callmarket.messages.events import ProductDefined, SessionClosed, SessionOpened
from callmarket.messages.wire import DECODE_ERRORS, decode_event, type_of
from callmarket.streams.records.reader import Reader
from callmarket.streams.serving.snapshots import Stored, snapshots_in
from callmarket.streams.settings import Settings
from callmarket.streams.topics import snapshot_topic

_STARTS = tuple(
    f'{{"type":"{type_of(kind)}"'.encode()
    for kind in (ProductDefined, SessionOpened, SessionClosed)
)


class LatestSession(NamedTuple):
    # None before the first session.
    trade_date: date | None
    is_open: bool
    # In `events`: at or before its `session_opened`, or else the product's definition.
    offset: int


async def latest_sessions(settings: Settings, partition: int) -> dict[str, LatestSession]:
    """By product, as of the present end of `events`.

    It reads the matcher's snapshot and the events since. Without one it reads them all.
    """
    place = (await partitions_of(settings))[partition]
    async with place.open("events") as reader, aclosing(snapshots_of(place, reader)) as snapshots:
        # Python 3.11 fails on a tuple as the default.
        newest = await anext(snapshots, None)
        annals = Annals() if newest is None else newest[1]
        latest = {
            product: LatestSession(
                story.catalogue.trade_date, story.catalogue.is_open, story.events_from
            )
            for product, story in annals.stories.items()
        }
        while record := await reader.next_before(reader.end_at_start):
            if (record.value or b"").startswith(_STARTS):
                match event := decode_event(record.value):
                    case ProductDefined():
                        latest[event.product] = LatestSession(None, False, record.offset)
                    case SessionOpened():
                        latest[event.product] = LatestSession(event.trade_date, True, record.offset)
                    case SessionClosed():
                        latest[event.product] = latest[event.product]._replace(is_open=False)
    return latest


async def snapshots_of(
    partition: Partition, reader: Reader
) -> AsyncGenerator[tuple[bytes, Annals]]:
    """The matcher's that are of this log, newest first. Close it with `aclosing`.

    The reader, of `commands` or `events`, is left where each ends, and after the last at its start.
    """
    for stored in reversed(await _kept(partition)):
        with suppress(AnotherLog, ValueError, *DECODE_ERRORS):
            header, state = stored.unpack()
            mark = header.marks.get(reader.topic)
            if header.version != VERSION or mark is None:
                continue
            matcher, annals = split_state(state)
            if annals is not None:
                await reader.start_at(header.positions.get(reader.topic, header.published_to), mark)
                yield matcher, annals
    await reader.start_at(0)


async def _kept(partition: Partition) -> list[Stored]:
    if not partition.has(topic := snapshot_topic("matcher")):
        return []
    async with partition.open(topic) as reader:
        await reader.start_at(None)
        return [each async for each in snapshots_in(reader)]
