"""A batch of records, made ready for Postgres and then stored in one transaction."""

import asyncio
from typing import NamedTuple

from callmarket.ledger.copying import as_csv, copy_csv
from callmarket.ledger.database import Connection, begin_unhurried
from callmarket.ledger.offsets import Place, advance
from callmarket.ledger.rows import COLUMNS, Rows
from callmarket.messages.events import Trade, Unknown
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.wire import decode_events, decode_reviews
from callmarket.streams.records.inputs import Batch

# Between slices the event loop runs, so that one load is stored while the next is prepared.
_SLICE_RECORDS = 250
# After this Postgres lets go of a frozen writer's locks, even if no new owner comes to fence it.
_FROZEN_S = 20


class Load(NamedTuple):
    batch: Batch
    last_seqs: dict[str, int]
    csv_by_table: dict[str, bytearray]


async def prepare(batch: Batch, sequence: SequenceCheck) -> Load:
    rows_of = _rows_of_events if batch.reader.topic == "events" else _rows_of_reviews
    csv_by_table = {table: bytearray() for table in COLUMNS}
    records = [record.value for record in batch.records]
    for start in range(0, len(records), _SLICE_RECORDS):
        rows = rows_of(records[start : start + _SLICE_RECORDS], sequence)
        for table, csv in csv_by_table.items():
            csv += as_csv(rows.by_table[table])
        await asyncio.sleep(0)
    return Load(batch, dict(sequence.last), csv_by_table)


async def store(database: Connection, place: Place, load: Load) -> None:
    """After a failure the connection must be dropped, which rolls the transaction back."""
    await begin_unhurried(database, idle_s=_FROZEN_S)
    await advance(database, place, load.batch.position, load.last_seqs, load.batch.mark)
    for table, csv in load.csv_by_table.items():
        if csv:
            await copy_csv(database, table, csv)
    await database.execute("COMMIT")


def _rows_of_events(records: list[bytes | None], sequence: SequenceCheck) -> Rows:
    rows, events = Rows(), decode_events(records)
    sequence.check_all(events)
    for event in events:
        if type(event) is Trade:
            rows.add_trade(event)
    return rows


def _rows_of_reviews(records: list[bytes | None], sequence: SequenceCheck) -> Rows:
    rows, reviews = Rows(), decode_reviews(records)
    sequence.check_all(reviews)
    for review in reviews:
        if not isinstance(review, Unknown):
            rows.add_review(review)
    return rows
