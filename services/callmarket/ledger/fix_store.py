"""The FIX service's store. What its `bytes` hold is for `callmarket.fix` to say."""

from collections.abc import Sequence
from typing import NamedTuple

from callmarket.ledger.database import Connection
from callmarket.ledger.tokens import Role

# A host writes at least twice a second. After so long without, a Logon may take its session.
SILENT_S = 2.0
# And after so long, any other host takes them all.
DEAD_S = 5.0


class SessionName(NamedTuple):
    role: Role
    name: str
    comp_id: str
    is_drop_copy: bool


class SessionRow(NamedTuple):
    session: int
    turn: int
    is_connected: bool
    era: int
    next_in: int
    next_out: int
    place: bytes | None
    state: bytes | None


class BatchRow(NamedTuple):
    session: int
    era: int
    next_out: int
    messages: bytes


# Session, key, whether it is open, and its value or None to delete it.
RecordRow = tuple[int, str, bool, bytes | None]

_NAMED = "(role, name, comp_id, is_drop_copy) = ($1, $2, $3, $4)"
_COMMIT = f"SELECT fix_commit({', '.join(f'${n}' for n in range(1, 19))})"


async def commit(
    database: Connection,
    host: str,
    place: bytes | None,
    sessions: Sequence[SessionRow] = (),
    batches: Sequence[BatchRow] = (),
    records: Sequence[RecordRow] = (),
) -> set[int]:
    """Store all at once. Returns the sessions that are still this host's; no other is written."""
    columns = [*_columns(sessions, 8), *_columns(batches, 4), *_columns(records, 4)]
    return set(await database.fetchval(_COMMIT, host, place, *columns))


async def find_or_add(
    database: Connection, name: SessionName, most_sessions: int
) -> tuple[int, int] | None:
    """Its number and turn. None if it is new, and its owner has too many."""
    find = f"SELECT session, turn FROM fix_sessions WHERE {_NAMED}"
    if (found := await database.fetchrow(find, *name)) is None:
        await database.execute(
            "INSERT INTO fix_sessions (role, name, comp_id, is_drop_copy) SELECT $1, $2, $3, $4"
            " WHERE (SELECT count(*) FROM fix_sessions WHERE role = $1 AND name = $2) < $5"
            " ON CONFLICT DO NOTHING",
            *name,
            most_sessions,
        )
        found = await database.fetchrow(find, *name)
    return None if found is None else (found[0], found[1])


async def turns(database: Connection, sessions: Sequence[int]) -> dict[int, int]:
    query = "SELECT session, turn FROM fix_sessions WHERE session = ANY($1::bigint[])"
    return {row[0]: row[1] for row in await database.fetch(query, sessions)}


async def orphans(database: Connection, asker: str) -> list[int]:
    """The sessions that no living host serves, apart from those that never had one."""
    rows = await database.fetch(
        "SELECT session FROM fix_sessions WHERE turn > 0 AND NOT EXISTS (SELECT FROM fix_hosts"
        " WHERE host = fix_sessions.host"
        " AND (host = $2 OR seen_at > now() - $1 * interval '1 second'))",
        DEAD_S,
        asker,
    )
    return [session for (session,) in rows]


async def claim(
    database: Connection, host: str | None, sessions: Sequence[int], *, is_asked_for: bool
) -> list[tuple[SessionName, SessionRow]]:
    """Those that could be taken. One that is asked for is also taken from a host that is alive,
    unless a client is connected to it there."""
    rows = await database.fetch(
        f"SELECT {', '.join(SessionName._fields + SessionRow._fields)}"
        " FROM fix_claim($1, $2, $3, $4)",
        host,
        sessions,
        SILENT_S if is_asked_for else DEAD_S,
        is_asked_for,
    )
    return [(SessionName(*row[:4]), SessionRow(*row[4:])) for row in rows]


async def resign(database: Connection, host: str) -> None:
    """Let others take its sessions at once."""
    await database.execute("UPDATE fix_hosts SET seen_at = 'epoch' WHERE host = $1", host)


async def open_records(database: Connection, sessions: Sequence[int]) -> dict[int, list[bytes]]:
    rows = await database.fetch(
        "SELECT session, array_agg(value) FROM fix_records"
        " WHERE session = ANY($1::bigint[]) AND is_open GROUP BY session",
        sessions,
    )
    return {row[0]: row[1] for row in rows}


async def records(
    database: Connection, wanted: Sequence[tuple[int, str]]
) -> dict[tuple[int, str], bytes]:
    # LIMIT keeps the planner to the index, whatever it believes of the table's size.
    rows = await database.fetch(
        "SELECT wanted.*, value FROM unnest($1::bigint[], $2::text[]) AS wanted (session, key),"
        " LATERAL (SELECT value FROM fix_records"
        " WHERE session = wanted.session AND key = wanted.key LIMIT 1) AS found",
        *_columns(wanted, 2),
    )
    return {(session, key): value for session, key, value in rows}


async def batches_from(
    database: Connection, session: int, era: int, number: int, most: int
) -> list[BatchRow]:
    """The first batches that may hold this outbound number or later ones."""
    rows = await database.fetch(
        "SELECT session, era, next_out, messages FROM fix_messages"
        " WHERE session = $1 AND era = $2 AND next_out > $3 ORDER BY next_out, batch LIMIT $4",
        session,
        era,
        number,
        most,
    )
    return [BatchRow(*row) for row in rows]


def _columns(rows: Sequence[tuple[object, ...]], count: int) -> list[tuple[object, ...]]:
    return list(zip(*rows, strict=True)) or [()] * count
