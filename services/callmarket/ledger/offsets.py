"""The ledger's place in each partition, which Postgres holds together with the rows."""

import asyncio
import json
from dataclasses import dataclass

from callmarket.errors import Unreachable
from callmarket.ledger.database import Connection
from callmarket.messages.sequence import SequenceCheck

_END_LOCK_HOLDER = """
    SELECT pg_terminate_backend(pid) FROM pg_locks
    WHERE locktype = 'advisory' AND granted AND objsubid = 2
        AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
        AND classid = quote_ident(current_schema())::regnamespace::oid
        AND objid = $1::integer::oid
"""
_TRY_LOCK = """
    SELECT pg_try_advisory_lock(quote_ident(current_schema())::regnamespace::oid::integer, $1)
"""


@dataclass
class Place:
    topic: str
    partition: int
    next_offset: int
    sequence: SequenceCheck


async def fence(database: Connection, partition: int) -> None:
    """End the last owner's connection: a frozen one could hold its rows locked for ever."""
    while not await database.fetchval(_TRY_LOCK, partition):
        await database.execute(_END_LOCK_HOLDER, partition)
        await asyncio.sleep(0.05)


async def load_place(database: Connection, topic: str, partition: int) -> Place:
    await database.execute(
        "INSERT INTO offsets VALUES ($1, $2, 0, '{}') ON CONFLICT DO NOTHING", topic, partition
    )
    [(next_offset, last_seqs)] = await database.fetch(
        "SELECT next_offset, last_seqs FROM offsets WHERE (topic, partition) = ($1, $2)",
        topic,
        partition,
    )
    return Place(topic, partition, next_offset, SequenceCheck(topic, json.loads(last_seqs)))


async def advance(
    database: Connection, place: Place, next_offset: int, last_seqs: dict[str, int]
) -> None:
    """Move the place within the open transaction, unless someone else has moved it."""
    moved = await database.fetchval(
        """
        UPDATE offsets SET next_offset = $4, last_seqs = $5
        WHERE (topic, partition, next_offset) = ($1, $2, $3) RETURNING true
        """,
        place.topic,
        place.partition,
        place.next_offset,
        next_offset,
        json.dumps(last_seqs),
    )
    if not moved:
        raise Unreachable(f"the place in {place.topic} was moved, as a rebuild does")
    place.next_offset = next_offset


async def stored_offsets(database: Connection) -> dict[tuple[str, int], int]:
    """For each topic and partition, the offset before which all is stored."""
    rows = await database.fetch("SELECT topic, partition, next_offset FROM offsets")
    return {(topic, partition): next_offset for topic, partition, next_offset in rows}
