"""The ledger's place in each partition, which Postgres holds together with the rows.

Nothing here outlives a transaction, so it all holds behind a pooler. An owner moves its place only
if it was the last to write that row, which a new owner therefore writes first.
"""

import asyncio
import json
from dataclasses import dataclass, field
from typing import Any

import asyncpg

from callmarket.errors import Unreachable
from callmarket.ledger.carrying import Carrying
from callmarket.ledger.connecting.failures import Interrupted
from callmarket.ledger.database import Connection
from callmarket.ledger.sessions import Sessions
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
_IF_STILL_OURS = f"""
    WHERE (topic, partition, complete_to) = ($1, $2, $3) AND CASE
        WHEN $4::text IS NULL THEN true
        ELSE xmin::text = $4 AND pg_try_advisory_xact_lock_shared({_SCHEMA}::integer, $2)
    END
"""
_ADVANCE = f"""
    UPDATE offsets SET complete_to = $5, sessions = coalesce($6, sessions),
        next_offset = $8, last_seqs = $9, mark = $10
    {_IF_STILL_OURS} AND next_offset = $7
    RETURNING xmin::text
"""
_COMPLETE = f"""
    UPDATE offsets SET complete_to = $5, sessions = $6
    {_IF_STILL_OURS} AND next_offset >= $5
    RETURNING xmin::text
"""
_LOOK_S = 0.05
# A live owner ends its batch by itself, and a pooler then gives its backend to someone else.
_LOOKS_OF_GRACE = 10


class PlaceMoved(Unreachable):
    """Another writer has moved or claimed the place."""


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
    # From here to `next_offset`, only what 0.1.0 stores is stored. `sessions` are as of here.
    complete_to: int = 0
    sessions: Sessions = field(default_factory=Sessions)
    # Where the partition ended when the last rebuild began.
    rebuild_to: int = 0
    carrying: Carrying = field(default_factory=Carrying, compare=False)

    @property
    def is_complete(self) -> bool:
        return self.complete_to == self.next_offset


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
    [(row, written_in)] = await database.fetch(
        "UPDATE offsets SET next_offset = next_offset WHERE (topic, partition) = ($1, $2)"
        " RETURNING to_json(offsets)::text, xmin::text",
        topic,
        partition,
    )
    return _place(json.loads(row), written_in)


async def load_place(database: Connection, topic: str, partition: int) -> Place:
    await _add_place(database, topic, partition)
    return await stored_place(database, topic, partition)


async def advance(
    database: Connection,
    place: Place,
    next_offset: int,
    last_seqs: dict[str, int],
    mark: Mark | None = None,
    sessions: str | None = None,
) -> None:
    """Move the place within the open transaction, unless someone else has moved or claimed it.

    With `sessions`, the rows up to there are complete.
    """
    assert sessions is None or place.is_complete
    complete_to = place.complete_to if sessions is None else next_offset
    moves = place.next_offset, next_offset, json.dumps(last_seqs), mark and list(mark)
    await _move(database, place, _ADVANCE, complete_to, sessions, *moves)
    place.next_offset = next_offset


async def advance_completion(database: Connection, place: Place, complete_to: int) -> None:
    """As `advance`, over rows that were stored before."""
    await _move(database, place, _COMPLETE, complete_to, place.sessions.as_json())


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
    return _place(json.loads(row) if row else {"topic": topic, "partition": partition})


async def stored_places(database: Connection) -> dict[tuple[str, int], Place]:
    """As `stored_place`, by topic and partition."""
    rows = await database.fetch("SELECT to_json(offsets)::text FROM offsets")
    places = [_place(json.loads(row)) for (row,) in rows]
    return {(place.topic, place.partition): place for place in places}


def _place(row: dict[str, Any], written_in: str | None = None) -> Place:
    topic, next_offset, mark = row["topic"], row.get("next_offset", 0), row.get("mark")
    return Place(
        topic,
        row["partition"],
        next_offset,
        SequenceCheck(topic, row.get("last_seqs")),
        written_in=written_in,
        mark=Mark(*mark) if mark and mark[0] < next_offset else None,
        complete_to=row.get("complete_to", 0),
        sessions=Sessions(row.get("sessions")),
        rebuild_to=row.get("rebuild_to", 0),
    )


async def _move(
    database: Connection, place: Place, statement: str, complete_to: int, *values: object
) -> None:
    as_read = place.topic, place.partition, place.complete_to, place.written_in
    written_in = await database.fetchval(statement, *as_read, complete_to, *values)
    if written_in is None:
        raise PlaceMoved(f"the place in {place.topic} was moved, as a rebuild or a new owner does")
    place.complete_to = complete_to
    if place.written_in is not None:
        place.written_in = written_in


async def _add_place(database: Connection, topic: str, partition: int) -> None:
    await database.execute(
        "INSERT INTO offsets VALUES ($1, $2, 0, '{}') ON CONFLICT DO NOTHING", topic, partition
    )
