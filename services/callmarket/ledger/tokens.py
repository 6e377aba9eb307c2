"""The gateway's tokens. Only their digests are stored."""

import hashlib
import secrets
from collections.abc import Callable
from datetime import datetime
from typing import Literal, NamedTuple

from callmarket.errors import CallmarketError
from callmarket.ledger.database import Connection
from callmarket.messages.values import abridged, is_name

Role = Literal["participant", "operator"]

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


async def on_revocation(database: Connection, call: Callable[[], None]) -> None:
    await database.add_listener(_CHANGED, lambda *_: call())
