"""The ledger service: `events` and `reviews` into Postgres, each batch in one transaction."""

import asyncio
import time
from contextlib import AsyncExitStack

import structlog

from callmarket.ledger.completing import complete_next
from callmarket.ledger.connecting.failures import Interrupted
from callmarket.ledger.database import Connection, open_database
from callmarket.ledger.dock import Dock
from callmarket.ledger.loads import prepare, store
from callmarket.ledger.offsets import Place, claim_place, fence
from callmarket.ledger.resuming import resume
from callmarket.ledger.schema import migrate
from callmarket.streams.connecting.clients import named_failures
from callmarket.streams.records.inputs import Batch, Inputs
from callmarket.streams.records.reader import Reader, open_reader
from callmarket.streams.serving.lease import Lease
from callmarket.streams.serving.service import Job
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import alongside

TOPICS = ("events", "reviews")
# How soon an idle ledger notices that Postgres has gone, or was rebuilt.
_IDLE_CHECK_S = 1.0
_GATHER_S = 0.1
_RETRY_S = 1.0
# More than one, so that completing gains on new records however fast they come.
_OLD_BATCHES_PER_TURN = 8

log = structlog.get_logger()


async def keep_ledger(lease: Lease) -> None:
    started = time.perf_counter()
    settings, partition = lease.settings, lease.partition
    async with AsyncExitStack() as opened:
        readers = [
            await opened.enter_async_context(open_reader(settings, topic, partition))
            for topic in TOPICS
        ]
        database = await opened.enter_async_context(open_database(settings))
        await fence(database, partition)
        places: dict[Reader, Place] = {}
        for reader in readers:
            places[reader] = await claim_place(database, reader.topic, partition)
            await resume(settings, database, reader, places[reader])
        lease.note_recovered(time.perf_counter() - started, replayed=0)
        if not all(place.is_complete for place in places.values()):
            await _catch_up(database, places, lease)

        dock = Dock()
        await alongside(_read(dock, places, lease), _keep_storing(database, dock, places, lease))


async def _catch_up(database: Connection, places: dict[Reader, Place], lease: Lease) -> None:
    """Complete what 0.1.0 stored. New records take turns with that, so that no trade is held up."""
    settings = lease.settings
    log.info("completing the rows of an earlier release")
    async with AsyncExitStack() as opened:
        rereaders = {
            reader: await opened.enter_async_context(
                open_reader(settings, reader.topic, reader.partition)
            )
            for reader in places
        }
        for reader, rereader in rereaders.items():
            async with named_failures(settings):
                await rereader.start_at(places[reader].complete_to)
        while not all(place.is_complete for place in places.values()):
            if lease.has_ended:
                return
            for reader, place in places.items():
                async with named_failures(settings):
                    batch = Batch(reader, await reader.read(0), reader.position, reader.mark)
                if batch.position != place.next_offset:
                    sessions = place.sessions if place.is_complete else None
                    await store(database, place, await prepare(batch, place.sequence, sessions))
                lease.note_progress(batch)
                for _ in range(_OLD_BATCHES_PER_TURN):
                    if not place.is_complete:
                        await complete_next(settings, database, rereaders[reader], place)
    log.info("completed the rows of an earlier release")


async def _read(dock: Dock, places: dict[Reader, Place], lease: Lease) -> None:
    async with named_failures(lease.settings), Inputs(_GATHER_S) as inputs:
        while not lease.has_ended:
            for batch in await inputs.next_batches(list(places)):
                place = places[batch.reader]
                await dock.add(await prepare(batch, place.sequence, place.sessions))
    await dock.close()


async def _keep_storing(
    database: Connection, dock: Dock, places: dict[Reader, Place], lease: Lease
) -> None:
    stored_at = dict.fromkeys(places, 0.0)
    while load := await dock.take():
        reader, now = load.batch.reader, time.perf_counter()
        is_stale = now - stored_at[reader] > _IDLE_CHECK_S
        if load.batch.position != places[reader].next_offset or is_stale:
            await store(database, places[reader], load)
            stored_at[reader] = time.perf_counter()
            lease.metrics.commit_seconds.observe(stored_at[reader] - now)
        lease.note_progress(load.batch, load.earlier_records)


async def _migrate_once_free(settings: Settings) -> None:
    """Postgres is there, so a lock that is held as the ledger starts is no reason to give up."""
    while True:
        try:
            return await migrate(settings)
        except Interrupted as error:
            log.warning("waiting for Postgres", reason=str(error))
            await asyncio.sleep(_RETRY_S)


LEDGER = Job("ledger", TOPICS, (), keep_ledger, prepare=_migrate_once_free)
