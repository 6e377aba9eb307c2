"""The table of tokens, which holds only their digests. `callmarket.tokens` says which count."""

import hashlib
import secrets
from collections.abc import Callable
from datetime import datetime
from typing import Literal, NamedTuple

from callmarket.errors import CallmarketError
from callmarket.ledger.connecting.session import is_pooled
from callmarket.ledger.database import Connection
from callmarket.ledger.restoring import refuse_if_restoring
from callmarket.messages.values import abridged, is_name

Role = Literal["participant", "operator"]
# When each digest was revoked.
Revocations = dict[bytes, datetime]

# Tells a front end of this release from a gateway of 0.1.0, in pg_stat_activity.
LATER_READER = "/* knows of the revocations topic */"

_CHANGED = "callmarket_tokens"
_COLUMNS = "number, role, name, issued_at, revoked_at"


class Grant(NamedTuple):
    """What a token allows. `number` names the token in public."""

    number: int
    role: Role
    name: str
    issued_at: datetime
    revoked_at: datetime | None


def digest_of(token: str) -> bytes:
    # 256 random bits cannot be guessed, so a salt or a slow hash would add nothing.
    return hashlib.sha256(token.encode()).digest()


async def issue(database: Connection, role: Role, name: str) -> tuple[str, Grant]:
    if not is_name(name):
        raise CallmarketError(
            f"the name {abridged(name)!r} must be 1 to 64 printable ASCII characters with no spaces"
        )
    await refuse_if_restoring(database)
    token = f"cm_{secrets.token_urlsafe(32)}"
    [row] = await database.fetch(
        f"INSERT INTO tokens (digest, role, name) VALUES ($1, $2, $3) RETURNING {_COLUMNS}",
        digest_of(token),
        role,
        name,
    )
    return token, Grant(*row)


async def revoke(database: Connection, number: int) -> Grant:
    """Revoking a token again changes nothing."""
    await refuse_if_restoring(database)
    row = await database.fetchrow(
        "UPDATE tokens SET revoked_at = coalesce(revoked_at, now())"
        f" WHERE number = $1::numeric RETURNING {_COLUMNS}",
        number,
    )
    if row is None:
        raise CallmarketError(f"there is no token {number}: see `callmarket token list`")
    await database.execute(f"NOTIFY {_CHANGED}")
    return Grant(*row)


async def all_grants(database: Connection) -> list[Grant]:
    rows = await database.fetch(f"SELECT {_COLUMNS} FROM tokens ORDER BY number")
    return [Grant(*row) for row in rows]


async def grants_in_force(database: Connection) -> dict[bytes, Grant]:
    """By the token's digest."""
    rows = await database.fetch(f"SELECT digest, {_COLUMNS} FROM tokens WHERE revoked_at IS NULL")
    return {digest: Grant(*rest) for digest, *rest in rows}


async def grants_by_digest(database: Connection) -> dict[bytes, Grant]:
    """Revoked ones too, in the order of their numbers."""
    rows = await database.fetch(
        f"SELECT {LATER_READER} digest, {_COLUMNS} FROM tokens ORDER BY number"
    )
    return {digest: Grant(*rest) for digest, *rest in rows}


def revocations_among(grants: dict[bytes, Grant]) -> Revocations:
    return {digest: grant.revoked_at for digest, grant in grants.items() if grant.revoked_at}


async def mark_revoked(database: Connection, revocations: Revocations) -> None:
    await database.executemany(
        "UPDATE tokens SET revoked_at = $2 WHERE digest = $1 AND revoked_at IS NULL",
        sorted(revocations.items()),
    )


async def replace_all(database: Connection, grants: dict[bytes, Grant]) -> None:
    """For a restore, within its transaction. Each token keeps its number."""
    await database.execute("DELETE FROM tokens")
    await database.executemany(
        f"INSERT INTO tokens (digest, {_COLUMNS}) OVERRIDING SYSTEM VALUE"
        " VALUES ($1, $2, $3, $4, $5, $6)",
        [(digest, *grant) for digest, grant in grants.items()],
    )
    await database.execute(
        "SELECT setval(pg_get_serial_sequence('tokens', 'number'), max(number)) FROM tokens"
    )


async def on_revocation(database: Connection, call: Callable[[], None]) -> None:
    """Only a hint. Behind a pooler it never comes, since LISTEN would outlive its transaction."""
    if not is_pooled(database):
        await database.add_listener(_CHANGED, lambda *_: call())
