"""A few connections that requests take turns on."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager

from callmarket.errors import Unreachable
from callmarket.ledger.database import PATIENCE_S, Connection, open_database
from callmarket.streams.settings import Settings


class Pool:
    """Unlike asyncpg's, its failures are those of `open_database`, which hide the password."""

    def __init__(self, settings: Settings, size: int = 4) -> None:
        self._settings = settings
        self._turns = asyncio.Semaphore(size)
        self._idle: list[tuple[Connection, AsyncExitStack]] = []

    @asynccontextmanager
    async def connection(self) -> AsyncIterator[Connection]:
        """One that fails is closed, and not used again."""
        async with AsyncExitStack() as held:
            await self._take_turn()
            held.callback(self._turns.release)
            while self._idle and self._idle[-1][0].is_closed():
                await self._idle.pop()[1].aclose()
            if self._idle:
                database, closing = self._idle.pop()
            else:
                closing = AsyncExitStack()
                database = await closing.enter_async_context(open_database(self._settings))
            async with AsyncExitStack() as on_failure:
                on_failure.push_async_exit(closing)
                yield database
                on_failure.pop_all()
            self._idle.append((database, closing))

    async def _take_turn(self) -> None:
        try:
            async with asyncio.timeout(PATIENCE_S):
                await self._turns.acquire()
        except TimeoutError:
            raise Unreachable("Postgres has yet to answer earlier requests") from None

    async def aclose(self) -> None:
        while self._idle:
            await self._idle.pop()[1].aclose()
