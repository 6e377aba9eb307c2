"""Each product's session, from the matcher's last snapshot and the events since."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from itertools import count

import msgspec

from callmarket.matching import snapshot
from callmarket.messages.events import ProductDefined, SessionClosed, SessionOpened
from callmarket.messages.wire import DamagedRecord, decode_event
from callmarket.streams.log.layout import count_partitions
from callmarket.streams.monitoring.progress import Progress
from callmarket.streams.records.reader import open_reader
from callmarket.streams.serving.snapshots import SnapshotStore
from callmarket.streams.settings import Settings


class Session(msgspec.Struct, tag_field="type", tag="session"):
    product: str
    partition: int
    is_open: bool = False
    # Of the latest session. None before the first.
    trade_date: date | None = None


async def sessions(settings: Settings, progress: Progress) -> list[Session]:
    """In order of product."""
    found: list[Session] = []
    records = count(1)
    for partition in range(await count_partitions(settings, "events")):
        found += await _sessions_in(settings, partition, lambda: progress(next(records), None))
    return sorted(found, key=lambda session: session.product)


async def _sessions_in(
    settings: Settings, partition: int, note_record: Callable[[], None]
) -> list[Session]:
    by_product, offset = await _last_saved(settings, partition)
    async with open_reader(settings, "events", partition) as reader:
        await reader.start_at(offset)
        while record := await reader.next_before(reader.end_at_start):
            note_record()
            try:
                event = decode_event(record.value)
            except DamagedRecord:
                continue  # for the audit to name; the status is wanted most when something is wrong
            if isinstance(event, ProductDefined):
                by_product[event.product] = Session(event.product, partition)
            elif isinstance(event, SessionOpened | SessionClosed):
                is_open = isinstance(event, SessionOpened)
                by_product[event.product] = Session(
                    event.product, partition, is_open, event.trade_date
                )
    return list(by_product.values())


async def _last_saved(settings: Settings, partition: int) -> tuple[dict[str, Session], int]:
    """The sessions in the newest sound snapshot, and the offset of the first event after it."""
    for stored in await SnapshotStore(settings, "matcher", partition).read():
        with suppress(ValueError, msgspec.DecodeError):
            header, state = await asyncio.to_thread(stored.unpack)
            if header.version == snapshot.VERSION:
                matcher = await asyncio.to_thread(snapshot.load, state)
                return {
                    product: Session(product, partition, market.is_open, market.trade_date)
                    for product, market in matcher.markets.items()
                }, header.published_to
    return {}, 0
