"""What the operator reads and changes in the FIX service's store."""

from collections.abc import AsyncIterator
from datetime import datetime
from typing import NamedTuple

from callmarket.errors import CallmarketError
from callmarket.ledger import fix_store
from callmarket.ledger.database import Connection, begin_unhurried
from callmarket.ledger.tokens import Role
from callmarket.messages.values import abridged

_PAGE = 64
_LARGEST = 2**63 - 1
_IS_NEEDED = "(is_open OR key LIKE 'w %')"


class Listed(NamedTuple):
    session: int
    role: Role
    name: str
    comp_id: str
    is_drop_copy: bool
    is_connected: bool
    # None while no living service has it.
    host: str | None
    era: int
    next_in: int
    next_out: int
    changed_at: datetime

    @property
    def label(self) -> str:
        kind = "drop copy" if self.is_drop_copy else "session"
        return f"{kind} {self.session} ({self.name}/{self.comp_id})"


async def listing(database: Connection) -> list[Listed]:
    rows = await database.fetch(
        "SELECT session, role, name, comp_id, is_drop_copy,"
        " is_connected AND living.host IS NOT NULL, living.host, era, next_in, next_out, changed_at"
        " FROM fix_sessions LEFT JOIN fix_hosts AS living ON living.host = fix_sessions.host"
        " AND seen_at > now() - $1 * interval '1 second' ORDER BY session",
        fix_store.SILENT_S,
    )
    return [Listed(*row) for row in rows]


async def find(database: Connection, written: str) -> Listed:
    """By its number, or else by NAME/COMP_ID or either half, if that leaves only one."""
    sessions = await listing(database)
    found = [each for each in sessions if str(each.session) == written] or [
        each
        for each in sessions
        if written in (each.name, each.comp_id, f"{each.name}/{each.comp_id}")
    ]
    if not found:
        raise CallmarketError(
            f"there is no FIX session {abridged(written)!r}: see `callmarket fix sessions`"
        )
    if len(found) > 1:
        labels = ", ".join(each.label for each in found[:5]) + (" and more" if found[5:] else "")
        raise CallmarketError(f"{written} could be {labels}: give its number")
    return found[0]


async def batches(
    database: Connection, session: int, *, since: datetime, is_backwards: bool
) -> AsyncIterator[tuple[int, bytes]]:
    """Each one's era and messages. No snapshot stays open while a slow reader takes them."""
    beyond, order = ("<", "DESC") if is_backwards else (">", "ASC")
    query = (
        "SELECT era, next_out, batch, messages FROM fix_messages"
        f" WHERE session = $1 AND stored_at >= $2 AND (era, next_out, batch) {beyond} ($3, $4, $5)"
        f" ORDER BY era {order}, next_out {order}, batch {order} LIMIT {_PAGE}"
    )
    place = [_LARGEST if is_backwards else -1] * 3
    while rows := await database.fetch(query, session, since, *place):
        for *place, messages in rows:
            yield place[0], messages


async def reset(database: Connection, session: Listed, *, forget: bool) -> None:
    """Start both numbers again at 1. The claim fences whichever service has the session."""
    # Every service's commits wait for this transaction, so it is kept short.
    await begin_unhurried(database, idle_s=1)
    if not await fix_store.claim(database, None, [session.session], is_asked_for=True):
        await database.execute("ROLLBACK")
        raise CallmarketError(
            f"a client is connected to {session.label}: have it log out, or revoke its token"
        )
    reset_at = await database.fetchval(
        "UPDATE fix_sessions SET era = era + 1, next_in = 1, next_out = 1, changed_at = now()"
        " WHERE session = $1 RETURNING clock_timestamp()",
        session.session,
    )
    if forget:
        await database.execute(
            "WITH opened AS (DELETE FROM fix_records WHERE session = $1 AND is_open),"
            " waiting AS (DELETE FROM fix_records"
            " WHERE session = $1 AND NOT is_open AND key LIKE 'w %')"
            " UPDATE fix_sessions SET is_connected = false, place = NULL, state = NULL,"
            " forgotten_to = version WHERE session = $1",
            session.session,
        )
    await database.execute("COMMIT")
    if forget:
        await _delete_finished(database, session.session, reset_at)


async def prune(database: Connection, before: datetime) -> tuple[int, int]:
    """Returns how many batches of messages and how many records went."""
    batches = records = 0
    for each in await listing(database):
        status = await database.execute(
            "DELETE FROM fix_messages WHERE session = $1 AND stored_at < $2", each.session, before
        )
        batches += _count(status)
        records += await _delete_finished(database, each.session, before)
    return batches, records


async def _delete_finished(database: Connection, session: int, before: datetime) -> int:
    query = f"DELETE FROM fix_records WHERE session = $1 AND stored_at < $2 AND NOT {_IS_NEEDED}"
    return _count(await database.execute(query, session, before))


def _count(status: str) -> int:
    return int(status.rpartition(" ")[2])
