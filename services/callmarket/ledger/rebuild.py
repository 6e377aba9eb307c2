"""Emptying the ledger, and filling it again from the topics.

The rows go and the places return to the start in one transaction. From then on this is one more
writer: a batch is stored only by whoever moves the place, so a running ledger may share the work.
"""

from contextlib import AsyncExitStack

import asyncpg

from callmarket.errors import CallmarketError
from callmarket.ledger import carrying
from callmarket.ledger.completing import complete_next
from callmarket.ledger.database import Connection, open_database
from callmarket.ledger.loads import prepare, store
from callmarket.ledger.offsets import PlaceMoved, load_place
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
_BACK_TO_THE_START = """
    UPDATE offsets SET next_offset = 0, last_seqs = '{}', mark = NULL,
        complete_to = 0, sessions = '{}', rebuild_to = 0
"""
_NOTE_END = """
    INSERT INTO offsets (topic, partition, next_offset, last_seqs, rebuild_to)
    VALUES ($1, $2, 0, '{}', $3) ON CONFLICT (topic, partition) DO UPDATE SET rebuild_to = $3
"""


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
        await _empty(database, readers)
        # Taken again, so as to cover all that the ledger had stored by now.
        ends = {reader: (await reader.bounds())[1] for reader in readers}
        records = 0
        for reader, end in ends.items():
            while (stored := await _store_next(settings, database, reader, end)) is not None:
                records += stored
                done = sum(min(each.position, ends[each]) for each in readers)
                progress(records, done / sum(ends.values()))


async def _empty(database: Connection, readers: list[Reader]) -> None:
    await database.execute(f"BEGIN; SET LOCAL lock_timeout = '{_LOCK_WAIT_S}s'")
    try:
        # A writer starts by moving its place, so this waits for each one's batch. Reads go on.
        await database.execute("LOCK TABLE offsets IN EXCLUSIVE MODE")
    except asyncpg.LockNotAvailableError:
        raise CallmarketError(
            f"a frozen ledger or another rebuild has held the ledger for {_LOCK_WAIT_S} s:"
            " stop it, and try again"
        ) from None
    for table in (*COLUMNS, *carrying.TABLES):
        # Not TRUNCATE, which would show an audit in progress empty tables with its old offsets.
        try:
            await database.execute(f"DELETE FROM {table}")
        except asyncpg.UndefinedTableError:
            raise CallmarketError(
                f"the table {table} was dropped: save the tokens and the fix_ tables,"
                " drop the schema, and try again"
            ) from None
    await database.execute(_BACK_TO_THE_START)
    ends = [(reader.topic, reader.partition, reader.end_at_start) for reader in readers]
    await database.executemany(_NOTE_END, ends)
    await database.execute("COMMIT")


async def _store_next(
    settings: Settings, database: Connection, reader: Reader, end: int
) -> int | None:
    """Store a batch from wherever the place now is. Returns its size, or None at the end."""
    place = await load_place(database, reader.topic, reader.partition)
    if place.complete_to >= end:
        return None
    try:
        if not place.is_complete:
            # A ledger of 0.1.0 is sharing the work.
            return await complete_next(settings, database, reader, place)
        if place.next_offset != reader.position:
            await reader.start_at(place.next_offset)
        await reader.peek_before(end)
        batch = Batch(reader, await reader.read(0), reader.position, reader.mark)
        await store(database, place, await prepare(batch, place.sequence, place.sessions))
    except PlaceMoved:
        # A running ledger has stored this batch.
        await database.execute("ROLLBACK")
        return 0
    return len(batch.records)
