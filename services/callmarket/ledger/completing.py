"""Reading again what 0.1.0 stored, to add the tables and columns that it lacks.

No row is deleted, and only added columns are written. Each batch commits with `complete_to`, so
the work may stop, or change hands, at any moment.
"""

from callmarket.ledger.columns import ADDED_COLUMNS, ADDED_TABLES, COLUMNS
from callmarket.ledger.copying import as_csv, copy_csv
from callmarket.ledger.database import Connection, begin_unhurried
from callmarket.ledger.loads import FROZEN_S, rows_of
from callmarket.ledger.offsets import Place, advance_completion
from callmarket.ledger.rows import Row
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.wire import encode
from callmarket.streams.connecting.clients import named_failures
from callmarket.streams.records.reader import Reader
from callmarket.streams.settings import Settings

# In both tables that have added columns, these tell the rows apart.
_KEY = ("product", "trade", "seq")


async def complete_next(
    settings: Settings, database: Connection, reader: Reader, place: Place
) -> int:
    """Complete one batch, in one transaction, with a reader that has started. Returns its size."""
    end = place.next_offset
    async with named_failures(settings):
        if reader.position != place.complete_to:
            await reader.start_at(place.complete_to)
        await reader.peek_before(end)
        records = [record.value for record in await reader.read(0) if record.offset < end]
    sequence = SequenceCheck(place.topic, from_start=False)
    rows = rows_of(place.topic, records, sequence, place.sessions).by_table

    await begin_unhurried(database, idle_s=FROZEN_S)
    await advance_completion(database, place, min(reader.position, end))
    for table in ADDED_COLUMNS:
        await _fill_added_columns(database, table, rows[table])
    for table in ADDED_TABLES:
        if rows[table]:
            await copy_csv(database, table, bytearray(as_csv(rows[table])))
    await place.carrying.carry_if_due(database, place.sessions.last_trades())
    await database.execute("COMMIT")
    return len(records)


async def _fill_added_columns(database: Connection, table: str, rows: list[Row]) -> None:
    added = ADDED_COLUMNS[table]
    places = {name: COLUMNS[table].index(name) for name in (*_KEY, *added)}
    due = [
        {name: row[index] for name, index in places.items()}
        for row in rows
        if any(row[-len(added) :])
    ]
    if due:
        await database.execute(
            f"UPDATE {table} SET {', '.join(f'{name} = due.{name}' for name in added)}"
            f" FROM json_populate_recordset(NULL::{table}, $1) AS due"
            f" WHERE {' AND '.join(f'{table}.{name} = due.{name}' for name in _KEY)}",
            encode(due).decode(),
        )
