"""Each partition's newest sound snapshot of the views.

One only saves time. Whatever is damaged, unknown, of another log or out of reach is passed over,
and with none a reader starts where the log does.
"""

import asyncio
from collections.abc import Callable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

import msgspec
import structlog

from callmarket.errors import AnotherLog, CallmarketError, Unreachable
from callmarket.streams.log.layout import require_topics
from callmarket.streams.records.marks import Mark
from callmarket.streams.records.reader import open_reader
from callmarket.streams.serving.snapshots import Header, SnapshotStore
from callmarket.streams.settings import Settings
from callmarket.streams.topics import VIEWS, snapshot_topic
from callmarket.views.contents import VERSION

T = TypeVar("T")

log = structlog.get_logger()


class Start(NamedTuple, Generic[T]):
    header: Header
    state: T


async def find_starts(
    settings: Settings, topics: Sequence[str], load: Callable[[bytes], T]
) -> dict[int, Start[T]]:
    """By partition, those that hold for these topics."""
    starts = {}
    try:
        # A topic that we may not see counts as missing.
        counts = await require_topics(settings, ("events", snapshot_topic(VIEWS)))
        partitions = range(min(counts["events"], counts[snapshot_topic(VIEWS)]))
        searches = [_newest_sound(settings, each, topics, load) for each in partitions]
        for partition, found in enumerate(await asyncio.gather(*searches, return_exceptions=True)):
            if isinstance(found, BaseException):
                raise found
            if found is not None:
                starts[partition] = found
    except Unreachable:
        raise
    except CallmarketError as error:
        log.debug("reading the log from its start", reason=str(error))
    return starts


def places_in(starts: Mapping[int, Start[T]], topic: str) -> tuple[dict[int, int], dict[int, Mark]]:
    """The offsets from which to read on, and their marks."""
    headers = {partition: start.header for partition, start in starts.items()}
    offsets = {partition: _offset(header, topic) for partition, header in headers.items()}
    return offsets, {
        n: header.marks[topic] for n, header in headers.items() if topic in header.marks
    }


async def _newest_sound(
    settings: Settings, partition: int, topics: Sequence[str], load: Callable[[bytes], T]
) -> Start[T] | None:
    for stored in await SnapshotStore(settings, VIEWS, partition).read():
        try:
            header, views = await asyncio.to_thread(stored.unpack)
            if header.version != VERSION:
                raise ValueError(f"its version is {header.version}")
            for topic in topics:
                await _require_same_log(settings, topic, partition, header)
            return Start(header, await asyncio.to_thread(load, views))
        except AnotherLog:
            log.warning("snapshot passed over", offset=stored.offset, reason="it is of another log")
        except (ValueError, msgspec.DecodeError) as error:
            log.warning("snapshot passed over", offset=stored.offset, reason=str(error))
    return None


async def _require_same_log(settings: Settings, topic: str, partition: int, header: Header) -> None:
    offset, mark = _offset(header, topic), header.marks.get(topic)
    if offset and (mark is None or not 0 <= mark.offset < offset):
        raise ValueError(f"it has no mark in {topic}")
    async with open_reader(settings, topic, partition) as reader:
        await reader.start_at(offset, mark)


def _offset(header: Header, topic: str) -> int:
    return header.published_to if topic == "market-data" else header.positions.get(topic, 0)
