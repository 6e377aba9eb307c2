"""The ledger's place in each partition, which Postgres holds together with the rows.

Nothing here outlives a transaction, so it all holds behind a pooler. An owner moves its place only
if it was the last to write that row, which a new owner therefore writes first.
"""

import asyncio
import json
from dataclasses import dataclass

import asyncpg

from callmarket.errors import Unreachable
from callmarket.ledger.connecting.failures import Interrupted
from callmarket.ledger.database import Connection
from callmarket.messages.sequence import SequenceCheck
from callmarket.streams.records.marks import Mark

# An owner shares the advisory lock (schema, partition) while it stores. 0.1.0 held it throughout.
_SCHEMA = "(SELECT relnamespace FROM pg_class WHERE oid = 'offsets'::regclass)"
_IS_FREE = f"SELECT pg_try_advisory_xact_lock({_SCHEMA}::integer, $1)"
_END_LOCK_HOLDER = f"""
    SELECT pg_terminate_backend(pid) FROM pg_locks
    WHERE locktype = 'advisory' AND granted AND objsubid = 2
        AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
        AND classid = {_SCHEMA} AND objid = $1::integer::oid
"""
_ADVANCE = f"""
    UPDATE offsets SET next_offset = $4, last_seqs = $5, mark = $7
    WHERE (topic, partition, next_offset) = ($1, $2, $3) AND CASE
        WHEN $6::text IS NULL THEN true
        ELSE xmin::text = $6 AND pg_try_advisory_xact_lock_shared({_SCHEMA}::integer, $2)
    END
    RETURNING xmin::text
"""
_LOOK_S = 0.05
# A live owner ends its batch by itself, and a pooler then gives its backend to someone else.
_LOOKS_OF_GRACE = 10


@dataclass
class Place:
    topic: str
    partition: int
    next_offset: int
    sequence: SequenceCheck
    # The transaction in which the owner last wrote the row. None for a writer that owns nothing.
    written_in: str | None = None
    # None at the start, and where 0.1.0 left it.
    mark: Mark | None = None


async def fence(database: Connection, partition: int) -> None:
    """End the last owner's transaction: a frozen one could hold its rows locked for ever."""
    looks = 0
    while not await database.fetchval(_IS_FREE, partition):
        looks += 1
        if looks > _LOOKS_OF_GRACE:
            try:
                await database.execute(_END_LOCK_HOLDER, partition)
            except asyncpg.InsufficientPrivilegeError:
                raise Interrupted(
                    f"a ledger of another Postgres role holds partition {partition}: stop it"
                ) from None
        await asyncio.sleep(_LOOK_S)


async def claim_place(database: Connection, topic: str, partition: int) -> Place:
    """From now on, no earlier owner can move it."""
    await _add_place(database, topic, partition)
    [(next_offset, last_seqs, mark, written_in)] = await database.fetch(
        "UPDATE offsets SET next_offset = next_offset WHERE (topic, partition) = ($1, $2)"
        " RETURNING next_offset, last_seqs, mark, xmin::text",
        topic,
        partition,
    )
    sequence = SequenceCheck(topic, json.loads(last_seqs))
    return Place(topic, partition, next_offset, sequence, written_in, _mark(mark, next_offset))


async def load_place(database: Connection, topic: str, partition: int) -> Place:
    await _add_place(database, topic, partition)
    [(next_offset, last_seqs)] = await database.fetch(
        "SELECT next_offset, last_seqs FROM offsets WHERE (topic, partition) = ($1, $2)",
        topic,
        partition,
    )
    return Place(topic, partition, next_offset, SequenceCheck(topic, json.loads(last_seqs)))


async def advance(
    database: Connection,
    place: Place,
    next_offset: int,
    last_seqs: dict[str, int],
    mark: Mark | None = None,
) -> None:
    """Move the place within the open transaction, unless someone else has moved or claimed it."""
    written_in = await database.fetchval(
        _ADVANCE,
        place.topic,
        place.partition,
        place.next_offset,
        next_offset,
        json.dumps(last_seqs),
        place.written_in,
        mark and list(mark),
    )
    if written_in is None:
        raise Unreachable(f"the place in {place.topic} was moved, as a rebuild or a new owner does")
    place.next_offset = next_offset
    if place.written_in is not None:
        place.written_in = written_in


async def stored_offsets(database: Connection) -> dict[tuple[str, int], int]:
    """For each topic and partition, the offset before which all is stored."""
    rows = await database.fetch("SELECT topic, partition, next_offset FROM offsets")
    return {(topic, partition): next_offset for topic, partition, next_offset in rows}


async def stored_place(database: Connection, topic: str, partition: int) -> Place:
    """Only reads, and also from a schema that has yet to be migrated."""
    row = await database.fetchval(
        "SELECT to_json(offsets)::text FROM offsets WHERE (topic, partition) = ($1, $2)",
        topic,
        partition,
    )
    stored = json.loads(row or "{}")
    offset, sequence = stored.get("next_offset", 0), SequenceCheck(topic, stored.get("last_seqs"))
    return Place(topic, partition, offset, sequence, mark=_mark(stored.get("mark"), offset))


def _mark(column: list[int] | None, next_offset: int) -> Mark | None:
    return Mark(*column) if column and column[0] < next_offset else None


async def _add_place(database: Connection, topic: str, partition: int) -> None:
    await database.execute(
        "INSERT INTO offsets VALUES ($1, $2, 0, '{}') ON CONFLICT DO NOTHING", topic, partition
    )
