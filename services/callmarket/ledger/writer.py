"""The ledger service: `events` and `reviews` into Postgres, each batch in one transaction."""

import asyncio
import time
from contextlib import AsyncExitStack

import structlog

from callmarket.ledger.connecting.failures import Interrupted
from callmarket.ledger.database import Connection, open_database
from callmarket.ledger.loads import Load, prepare, store
from callmarket.ledger.offsets import Place, claim_place, fence
from callmarket.ledger.resuming import resume
from callmarket.ledger.schema import migrate
from callmarket.streams.connecting.clients import named_failures
from callmarket.streams.records.inputs import Inputs
from callmarket.streams.records.reader import Reader, open_reader
from callmarket.streams.serving.lease import Lease
from callmarket.streams.serving.service import Job
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import alongside

TOPICS = ("events", "reviews")
# How soon an idle ledger notices that Postgres has gone, or was rebuilt.
_IDLE_CHECK_S = 1.0
# Each load waits for a sync to disk, so behind a backlog they are large.
_LOAD_BYTES = 4_000_000
_RETRY_S = 1.0

log = structlog.get_logger()


async def keep_ledger(lease: Lease) -> None:
    started = time.perf_counter()
    settings, partition = lease.settings, lease.partition
    async with AsyncExitStack() as opened:
        readers = [
            await opened.enter_async_context(open_reader(settings, topic, partition, _LOAD_BYTES))
            for topic in TOPICS
        ]
        database = await opened.enter_async_context(open_database(settings))
        await fence(database, partition)
        places: dict[Reader, Place] = {}
        for reader in readers:
            places[reader] = await claim_place(database, reader.topic, partition)
            await resume(settings, database, reader, places[reader])
        lease.note_recovered(time.perf_counter() - started, replayed=0)

        loads: asyncio.Queue[Load] = asyncio.Queue(1)
        await alongside(_keep_storing(database, loads, places, lease), _read(loads, places, lease))


async def _read(loads: asyncio.Queue[Load], places: dict[Reader, Place], lease: Lease) -> None:
    async with named_failures(lease.settings), Inputs() as inputs:
        while not lease.has_ended:
            for batch in await inputs.next_batches(list(places)):
                await loads.put(await prepare(batch, places[batch.reader].sequence))
    await loads.join()


async def _keep_storing(
    database: Connection, loads: asyncio.Queue[Load], places: dict[Reader, Place], lease: Lease
) -> None:
    stored_at = dict.fromkeys(places, 0.0)
    while True:
        load = await loads.get()
        reader, now = load.batch.reader, time.perf_counter()
        is_stale = now - stored_at[reader] > _IDLE_CHECK_S
        if load.batch.position != places[reader].next_offset or is_stale:
            await store(database, places[reader], load)
            stored_at[reader] = time.perf_counter()
            lease.metrics.commit_seconds.observe(stored_at[reader] - now)
        lease.note_progress(load.batch)
        loads.task_done()


async def _migrate_once_free(settings: Settings) -> None:
    """Postgres is there, so a lock that is held as the ledger starts is no reason to give up."""
    while True:
        try:
            return await migrate(settings)
        except Interrupted as error:
            log.warning("waiting for Postgres", reason=str(error))
            await asyncio.sleep(_RETRY_S)


LEDGER = Job("ledger", TOPICS, (), keep_ledger, prepare=_migrate_once_free)
