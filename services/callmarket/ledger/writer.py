"""The ledger service: `events` and `reviews` into Postgres, each batch in one transaction."""

import time
from contextlib import AsyncExitStack

from callmarket.ledger.database import Connection, open_database
from callmarket.ledger.offsets import Place, advance, fence, load_place
from callmarket.ledger.rows import COLUMNS, Rows
from callmarket.ledger.schema import migrate
from callmarket.messages.events import Trade, Unknown
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.wire import decode_event, decode_review
from callmarket.streams.clients import named_failures
from callmarket.streams.inputs import Batch, Inputs
from callmarket.streams.lease import Lease
from callmarket.streams.reader import Reader, open_reader
from callmarket.streams.service import Job

TOPICS = ("events", "reviews")
# How soon an idle ledger notices that Postgres has gone, or was rebuilt.
_IDLE_CHECK_S = 1.0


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
            places[reader] = await load_place(database, reader.topic, partition)
            # Named here, or else Postgres would be blamed for a time-out of Kafka's.
            async with named_failures(settings):
                await reader.start_at(places[reader].next_offset)
        lease.note_recovered(time.perf_counter() - started, replayed=0)

        inputs = await opened.enter_async_context(Inputs())
        stored_at = dict.fromkeys(readers, 0.0)
        while not lease.has_ended:
            async with named_failures(settings):
                batches = await inputs.next_batches(readers)
            for batch in batches:
                place, now = places[batch.reader], time.perf_counter()
                is_stale = now - stored_at[batch.reader] > _IDLE_CHECK_S
                if batch.position != place.next_offset or is_stale:
                    await store(database, place, batch)
                    stored_at[batch.reader] = time.perf_counter()
                    lease.metrics.commit_seconds.observe(stored_at[batch.reader] - now)
                lease.note_progress(batch)


async def store(database: Connection, place: Place, batch: Batch) -> None:
    """After a failure the connection must be dropped, which rolls the transaction back."""
    rows = _rows_of(batch, place.sequence)
    await database.execute("BEGIN")
    await advance(database, place, batch.position)
    for table, records in rows.by_table.items():
        if records:
            await database.copy_records_to_table(table, records=records, columns=COLUMNS[table])
    await database.execute("COMMIT")


def _rows_of(batch: Batch, sequence: SequenceCheck) -> Rows:
    rows = Rows()
    if batch.reader.topic == "events":
        for record in batch.records:
            event = decode_event(record.value)
            sequence.check(event.product, event.seq)
            if type(event) is Trade:
                rows.add_trade(event)
    else:
        for record in batch.records:
            review = decode_review(record.value)
            sequence.check(review.product, review.seq)
            if not isinstance(review, Unknown):
                rows.add_review(review)
    return rows


LEDGER = Job("ledger", TOPICS, (), keep_ledger, prepare=migrate)
