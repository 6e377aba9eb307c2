"""A batch of records, made ready for Postgres and then stored in one transaction."""

import asyncio
from collections.abc import Sequence
from typing import Any, NamedTuple

from callmarket.ledger.database import Connection
from callmarket.ledger.offsets import Place, advance
from callmarket.ledger.rows import COLUMNS, Rows, as_csv
from callmarket.messages.events import Trade, Unknown
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.wire import decode_event, decode_review
from callmarket.streams.inputs import Batch
from callmarket.streams.reader import Record

# Between slices the event loop runs, so that one load is stored while the next is prepared.
_SLICE_RECORDS = 250


class Load(NamedTuple):
    batch: Batch
    last_seqs: dict[str, int]
    csv_by_table: dict[str, bytearray]


async def prepare(batch: Batch, sequence: SequenceCheck) -> Load:
    rows_of = _rows_of_events if batch.reader.topic == "events" else _rows_of_reviews
    csv_by_table = {table: bytearray() for table in COLUMNS}
    for start in range(0, len(batch.records), _SLICE_RECORDS):
        rows = rows_of(batch.records[start : start + _SLICE_RECORDS], sequence)
        for table, csv in csv_by_table.items():
            csv += as_csv(rows.by_table[table])
        await asyncio.sleep(0)
    return Load(batch, dict(sequence.last), csv_by_table)


async def store(database: Connection, place: Place, load: Load) -> None:
    """After a failure the connection must be dropped, which rolls the transaction back."""
    await database.execute("BEGIN")
    await advance(database, place, load.batch.position, load.last_seqs)
    for table, csv in load.csv_by_table.items():
        if csv:
            # asyncpg takes any buffer, though its stubs do not say so.
            source: Any = csv
            await database.copy_to_table(table, source=source, columns=COLUMNS[table], format="csv")
    await database.execute("COMMIT")


def _rows_of_events(records: Sequence[Record], sequence: SequenceCheck) -> Rows:
    rows = Rows()
    for record in records:
        event = decode_event(record.value)
        sequence.check(event.product, event.seq)
        if type(event) is Trade:
            rows.add_trade(event)
    return rows


def _rows_of_reviews(records: Sequence[Record], sequence: SequenceCheck) -> Rows:
    rows = Rows()
    for record in records:
        review = decode_review(record.value)
        sequence.check(review.product, review.seq)
        if not isinstance(review, Unknown):
            rows.add_review(review)
    return rows
