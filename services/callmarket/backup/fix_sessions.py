"""FIX sessions in a backup: a JSON line for each row of their tables that is new or has changed."""

from collections.abc import AsyncIterator, Iterable
from datetime import datetime
from itertools import groupby, islice
from typing import Any

import msgspec
from msgspec import Struct

from callmarket.fix.store.state import after_restore, waiting_from
from callmarket.ledger.database import Connection

_ROWS_AT_ONCE = 500


class _Host(Struct, tag="fix_hosts", tag_field="table"):
    host: str
    place: bytes | None


class _Session(Struct, tag="fix_sessions", tag_field="table"):
    session: int
    role: str
    name: str
    comp_id: str
    is_drop_copy: bool
    host: str | None
    turn: int
    version: int
    forgotten_to: int
    era: int
    next_in: int
    next_out: int
    changed_at: datetime
    place: bytes | None
    state: bytes | None


class _Batch(Struct, tag="fix_messages", tag_field="table"):
    session: int
    era: int
    next_out: int
    batch: int
    stored_at: datetime
    messages: bytes


class _Record(Struct, tag="fix_records", tag_field="table"):
    session: int
    key: str
    version: int
    is_open: bool
    stored_at: datetime
    value: bytes


class _Reached(Struct, array_like=True):
    turn: int = -1
    version: int = -1
    # The key of its last batch of messages.
    last_batch: tuple[int, int, int] = (-1, 0, 0)


class _Cursor(Struct):
    sessions: dict[int, _Reached] = {}
    hosts: dict[str, bytes | None] = {}


_KEYS: dict[type[Struct], str] = {
    _Host: "host",
    _Session: "session",
    _Batch: "session, era, next_out, batch",
    _Record: "session, key",
}
_REACHED = """
    SELECT session, turn, version, last.* FROM fix_sessions LEFT JOIN LATERAL (
        SELECT era, next_out, batch FROM fix_messages WHERE session = fix_sessions.session
        ORDER BY era DESC, next_out DESC, batch DESC LIMIT 1
    ) AS last ON true
"""
_HOSTS = "SELECT host, place FROM fix_hosts WHERE host IN (SELECT host FROM fix_sessions)"
_decode_row = msgspec.json.Decoder(_Host | _Session | _Batch | _Record).decode


async def cursor(database: Connection) -> bytes:
    return msgspec.json.encode(await _present(database))


async def has_gone_back(database: Connection, since: bytes | None) -> bool:
    """Whether a session that was saved is now missing, or older."""
    saved, now = _cursor_in(since).sessions, (await _present(database)).sessions
    return any(now.get(each, _Reached()).version < saved[each].version for each in saved)


async def changes(database: Connection, since: bytes | None) -> AsyncIterator[bytes]:
    """In the same snapshot as `cursor`, so that each state comes with the place that it is of."""
    before = _cursor_in(since)
    now = await _present(database)
    for host, place in now.hosts.items():
        if host not in before.hosts or before.hosts[host] != place:
            yield msgspec.json.encode(_Host(host, place))
    for session, reached in now.sessions.items():
        earlier = before.sessions.get(session, _Reached())
        if earlier == reached:
            continue
        for kind, condition, bounds in (
            (_Session, "true", ()),
            (_Batch, "(era, next_out, batch) > ($2, $3, $4)", earlier.last_batch),
            (_Record, "version > $2", (earlier.version,)),
        ):
            query = (
                f"SELECT {_columns(kind)} FROM {_table(kind)} WHERE session = $1 AND {condition}"
            )
            async for row in database.cursor(query, session, *bounds, prefetch=_ROWS_AT_ONCE):
                yield msgspec.json.encode(kind(*row))


async def load(database: Connection, lines: Iterable[bytes]) -> None:
    for kind, rows in groupby(map(_decode_row, lines), type):
        names, table = _columns(kind).split(", "), _table(kind)
        values = ", ".join(f"${number}" for number in range(1, len(names) + 1))
        columns = _columns(kind)
        if kind is _Host:
            columns, values = f"{columns}, seen_at", f"{values}, 'epoch'"
        statement = (
            f"INSERT INTO {table} ({columns}) VALUES ({values}) ON CONFLICT ({_KEYS[kind]})"
            f" DO UPDATE SET {', '.join(f'{name} = excluded.{name}' for name in names)}"
        )
        while some := [msgspec.structs.astuple(row) for row in islice(rows, _ROWS_AT_ONCE)]:
            await database.executemany(statement, some)


async def finish(database: Connection) -> None:
    """Leave each session to be taken over, found in the new log, and its client told."""
    await database.execute(
        "DELETE FROM fix_records AS old USING fix_sessions WHERE old.session = fix_sessions.session"
        " AND old.version <= forgotten_to"
    )
    for session, old_place, old_state in await database.fetch(
        "SELECT session, coalesce(fix_sessions.place, fix_hosts.place), state"
        " FROM fix_sessions LEFT JOIN fix_hosts USING (host)"
    ):
        place, state = after_restore(old_place, old_state)
        await database.execute(
            "UPDATE fix_sessions SET host = NULL, place = $2, state = $3 WHERE session = $1",
            session,
            place,
            state,
        )
        # A backup has no word of a deletion, and these were deleted when they were sent.
        await database.execute(
            "DELETE FROM fix_records WHERE session = $1 AND key LIKE 'w %'"
            " AND CASE WHEN key LIKE 'w %' THEN substr(key, 3)::bigint < $2 END",
            session,
            waiting_from(state),
        )
    await database.execute("DELETE FROM fix_hosts")
    for table, column in (("fix_sessions", "session"), ("fix_messages", "batch")):
        sequence = f"pg_get_serial_sequence('{table}', '{column}')"
        await database.execute(f"SELECT setval({sequence}, max({column})) FROM {table}")


async def _present(database: Connection) -> _Cursor:
    # An exchange that 0.1.0 made has no such tables until it is upgraded.
    if not await database.fetchval("SELECT to_regclass('fix_sessions') IS NOT NULL"):
        return _Cursor()
    now = _Cursor(hosts={row[0]: row[1] for row in await database.fetch(_HOSTS)})
    for session, turn, version, era, next_out, batch in await database.fetch(_REACHED):
        now.sessions[session] = _Reached(turn, version)
        if batch is not None:
            now.sessions[session].last_batch = era, next_out, batch
    return now


def _cursor_in(since: bytes | None) -> _Cursor:
    return _Cursor() if since is None else msgspec.json.decode(since, type=_Cursor)


def _table(kind: Any) -> str:
    return str(kind.__struct_config__.tag)


def _columns(kind: Any) -> str:
    return ", ".join(kind.__struct_fields__)
