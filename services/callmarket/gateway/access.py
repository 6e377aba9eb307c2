"""Who is asking, and whether they may.

The tokens in force are kept in memory, so that trading does not wait for Postgres. A revocation
is announced by Postgres, and the list is also read every second in case that is missed.
"""

import asyncio
import time
from contextlib import suppress
from dataclasses import dataclass

from callmarket.gateway.bell import Bell
from callmarket.gateway.limits import Allowance, Limits
from callmarket.gateway.refusal import Refusal
from callmarket.ledger import tokens
from callmarket.ledger.database import open_database
from callmarket.streams.settings import Settings

_RELOAD_S = 1.0
# However many unknown tokens arrive, the list is read no more often than this.
_REST_S = 0.02


@dataclass
class Caller:
    """The holder of one token."""

    digest: bytes
    grant: tokens.Grant
    allowance: Allowance
    streams: int = 0

    @property
    def participant(self) -> str | None:
        """None for an operator."""
        return self.grant.name if self.grant.role == "participant" else None


class Access:
    def __init__(self, settings: Settings, limits: Limits) -> None:
        self._settings = settings
        self._limits = limits
        self._callers: dict[bytes, Caller] = {}
        self._read_at: float | None = None
        self._is_wanted = asyncio.Event()
        self._reloaded = Bell()

    @property
    def age_s(self) -> float:
        """Since the tokens were last read."""
        return float("inf") if self._read_at is None else time.monotonic() - self._read_at

    @property
    def is_current(self) -> bool:
        return self.age_s <= self._limits.token_grace_s

    async def follow(self) -> None:
        """Keep the list current, until Postgres fails."""
        async with open_database(self._settings) as database:
            await tokens.on_revocation(database, self._is_wanted.set)
            while True:
                self._is_wanted.clear()
                asked_at = time.monotonic()
                self._callers = {
                    digest: self._callers.get(digest)
                    or Caller(digest, grant, Allowance(self._limits.requests_per_second))
                    for digest, grant in (await tokens.grants_in_force(database)).items()
                }
                self._read_at = asked_at
                self._reloaded.ring()
                await asyncio.sleep(_REST_S)
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._is_wanted.wait(), _RELOAD_S)

    async def admit(self, authorization: str) -> Caller:
        """The caller that an Authorization header names, with one request counted against it."""
        scheme, _, token = authorization.partition(" ")
        if scheme.lower() != "bearer" or not token.strip():
            raise Refusal(401, "no_token", "send the header `Authorization: Bearer TOKEN`")
        digest = tokens.digest_of(token.strip())
        if digest not in self._callers or not self.is_current:
            await self._reload()
        caller = self._callers.get(digest)
        if caller is None:
            raise Refusal(401, "bad_token", "the token is unknown or revoked; ask for a new one")
        if not caller.allowance.take():
            rate = self._limits.requests_per_second
            raise Refusal(429, "too_many_requests", f"send at most {rate} requests a second")
        return caller

    def still_admits(self, caller: Caller) -> bool:
        return self.is_current and caller.digest in self._callers

    async def _reload(self) -> None:
        """A token may have been issued a moment ago."""
        now = time.monotonic()
        self._is_wanted.set()
        if not await self._reloaded.until(lambda: (self._read_at or 0) >= now, 2 * _RELOAD_S):
            raise Refusal(503, "unavailable", "the token cannot be checked while Postgres is away")
