"""Emptying the ledger, and filling it again from the topics.

The rows go and the places return to the start in one transaction. From then on this is one more
writer: a batch is stored only by whoever moves the place, so a running ledger may share the work.
"""

from contextlib import AsyncExitStack

import asyncpg

from callmarket.errors import CallmarketError, Unreachable
from callmarket.ledger.database import Connection, open_database
from callmarket.ledger.loads import prepare, store
from callmarket.ledger.offsets import load_place
from callmarket.ledger.rows import COLUMNS
from callmarket.ledger.schema import migrate
from callmarket.ledger.writer import TOPICS
from callmarket.streams.connecting.clients import named_failures
from callmarket.streams.log.layout import count_partitions
from callmarket.streams.monitoring.progress import Progress
from callmarket.streams.records.inputs import Batch
from callmarket.streams.records.reader import Reader, open_reader
from callmarket.streams.settings import Settings

_LOCK_WAIT_S = 30


async def rebuild(settings: Settings, progress: Progress) -> None:
    """Returns once Postgres has all that the topics held."""
    async with AsyncExitStack() as opened:
        # Nothing is deleted unless the topics are there, and whole.
        readers = []
        for topic in TOPICS:
            for partition in range(await count_partitions(settings, topic)):
                reader = await opened.enter_async_context(open_reader(settings, topic, partition))
                await reader.start_at(0)
                readers.append(reader)
        await migrate(settings)
        database = await opened.enter_async_context(open_database(settings, timeout_s=None))
        # Or else Postgres would be blamed for a time-out of Kafka's.
        await opened.enter_async_context(named_failures(settings))
        await _empty(database)
        # Taken again, so as to cover all that the ledger had stored by now.
        ends = {reader: (await reader.bounds())[1] for reader in readers}
        records = 0
        for reader, end in ends.items():
            while (stored := await _store_next(database, reader, end)) is not None:
                records += stored
                done = sum(min(each.position, ends[each]) for each in readers)
                progress(records, done / sum(ends.values()))


async def _empty(database: Connection) -> None:
    await database.execute(f"BEGIN; SET LOCAL lock_timeout = '{_LOCK_WAIT_S}s'")
    try:
        # A writer starts by moving its place, so this waits for each one's batch. Reads go on.
        await database.execute("LOCK TABLE offsets IN EXCLUSIVE MODE")
    except asyncpg.LockNotAvailableError:
        raise CallmarketError(
            f"a frozen ledger or another rebuild has held the ledger for {_LOCK_WAIT_S} s:"
            " stop it, and try again"
        ) from None
    for table in COLUMNS:
        # Not TRUNCATE, which would show an audit in progress empty tables with its old offsets.
        try:
            await database.execute(f"DELETE FROM {table}")
        except asyncpg.UndefinedTableError:
            raise CallmarketError(
                f"the table {table} was dropped: save the tokens, drop the schema, and try again"
            ) from None
    await database.execute("UPDATE offsets SET next_offset = 0, last_seqs = '{}', mark = NULL")
    await database.execute("COMMIT")


async def _store_next(database: Connection, reader: Reader, end: int) -> int | None:
    """Store a batch from wherever the place now is. Returns its size, or None at the end."""
    place = await load_place(database, reader.topic, reader.partition)
    if place.next_offset >= end:
        return None
    if place.next_offset != reader.position:
        await reader.start_at(place.next_offset)
    await reader.peek_before(end)
    records = await reader.read(0)
    load = await prepare(Batch(reader, records, reader.position, reader.mark), place.sequence)
    try:
        await store(database, place, load)
    except Unreachable:
        # The place was moved: a running ledger has stored this batch.
        await database.execute("ROLLBACK")
    return len(records)
