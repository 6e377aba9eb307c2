"""Starting the newest edition on the log."""

import asyncio

from aiokafka import TopicPartition
from aiokafka.admin import RecordsToDelete
from msgspec.structs import replace

from callmarket.messages.commands import StartEdition
from callmarket.messages.editions import MARKER_KEY, NEWEST
from callmarket.messages.wire import encode
from callmarket.streams.connecting.clients import PATIENCE_S, open_admin, open_producer
from callmarket.streams.log.recorded import Layout, record_layout, recorded_layout
from callmarket.streams.records.batches import Batches
from callmarket.streams.settings import Settings
from callmarket.streams.topics import LAYOUT, full_name


async def shut_out_first_release(settings: Settings, layout: Layout) -> None:
    """0.1.0 knows no editions, and would refuse the marker and so fork history.

    Its services start only if `layout` has a record at offset 0. Later ones check its edition.
    """
    layout = await _with_identity_kept(settings, layout)
    while not (offset := await record_layout(settings, layout)):
        pass
    async with open_admin(settings) as admin, asyncio.timeout(PATIENCE_S):
        partition = TopicPartition(full_name(settings, LAYOUT), 0)
        await admin.delete_records({partition: RecordsToDelete(offset)})


async def start_edition(settings: Settings, partitions: int) -> None:
    """No older service may be running. Safe to repeat, since a second marker changes nothing."""
    marker = encode(StartEdition(edition=NEWEST))
    async with open_producer(settings) as producer:
        for partition in range(partitions):
            batches = Batches(producer, full_name(settings, "commands"), partition)
            batches.add([(MARKER_KEY, marker)])
            await batches.send()
    await record_layout(settings, await _with_identity_kept(settings, Layout(partitions, NEWEST)))


async def _with_identity_kept(settings: Settings, layout: Layout) -> Layout:
    """Only the last record counts, so each must say all that is known of the log."""
    recorded = await recorded_layout(settings)
    return layout if recorded is None else replace(recorded, edition=layout.edition)
