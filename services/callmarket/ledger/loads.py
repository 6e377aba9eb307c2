"""A batch of records, made ready for Postgres and then stored in one transaction."""

import asyncio
from collections.abc import Mapping
from typing import NamedTuple

from callmarket.ledger.copying import as_csv, copy_csv
from callmarket.ledger.database import Connection, begin_unhurried
from callmarket.ledger.offsets import Place, advance
from callmarket.ledger.rows import COLUMNS, STORED_EVENTS, Rows
from callmarket.ledger.sessions import Sessions
from callmarket.messages.events import Trade, Unknown
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.wire import decode_events, decode_reviews
from callmarket.streams.records.inputs import Batch

# After this Postgres lets go of a frozen writer's locks, even if no new owner comes to fence it.
FROZEN_S = 20


class Load(NamedTuple):
    batch: Batch
    last_seqs: dict[str, int]
    csv_by_table: dict[str, bytearray]
    # As of the batch's end, in JSON. None if the load has only what 0.1.0 stores.
    sessions: str | None = None
    last_trades: Mapping[str, int] = {}
    # Of batches before this one, whose rows it has too.
    earlier_records: int = 0


async def prepare(batch: Batch, sequence: SequenceCheck, sessions: Sessions | None = None) -> Load:
    """With no `sessions`, trade dates are unknown, and all that 0.1.0 lacks is left for later."""
    csv_by_table = {table: bytearray() for table in COLUMNS}
    for each in batch.slices():
        part = [record.value for record in each.records]
        rows = rows_of(batch.reader.topic, part, sequence, sessions or Sessions())
        if sessions is None:
            rows.take_additions()
        for table, csv in csv_by_table.items():
            csv += as_csv(rows.by_table[table])
        # So that one load is stored while the next is prepared.
        await asyncio.sleep(0)
    if sessions is None:
        return Load(batch, dict(sequence.last), csv_by_table)
    return Load(
        batch, dict(sequence.last), csv_by_table, sessions.as_json(), sessions.last_trades()
    )


async def store(database: Connection, place: Place, load: Load) -> None:
    """After a failure the connection must be dropped, which rolls the transaction back."""
    await begin_unhurried(database, idle_s=FROZEN_S)
    batch = load.batch
    await advance(database, place, batch.position, load.last_seqs, batch.mark, load.sessions)
    for table, csv in load.csv_by_table.items():
        if csv:
            await copy_csv(database, table, csv)
    await place.carrying.carry_if_due(database, load.last_trades)
    await database.execute("COMMIT")


def rows_of(
    topic: str, records: list[bytes | None], sequence: SequenceCheck, sessions: Sessions
) -> Rows:
    rows = Rows()
    if topic == "events":
        sequence.check_all(events := decode_events(records))
        for event in events:
            # Trades are many, and this spares each a call and a `match`.
            if type(event) is Trade:
                rows.add_trade(event, sessions.note_trade(event))
            elif type(event) in STORED_EVENTS:
                rows.add_event(event, sessions)
    else:
        sequence.check_all(reviews := decode_reviews(records))
        for review in reviews:
            if not isinstance(review, Unknown):
                rows.add_review(review)
    return rows
