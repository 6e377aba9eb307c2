"""A connection whose statements all run in one schema, with the same settings.

On a backend of our own, those are set once. Behind a pooler the next transaction may run on another
backend, and the next client on ours. So there each transaction sets them for itself alone, and a
statement outside a transaction is given one.
"""

import asyncio
import re
import socket
from collections.abc import AsyncIterator, Awaitable, Callable, Coroutine, Mapping
from contextlib import asynccontextmanager, suppress
from functools import wraps
from typing import TYPE_CHECKING, Any, TypeAlias

import asyncpg
from asyncpg.prepared_stmt import PreparedStatement

from callmarket.ledger.connecting.assumptions import as_statements, quoted

if TYPE_CHECKING:
    Connection: TypeAlias = asyncpg.Connection[asyncpg.Record]
    # The stubs leave out the private members that are used here.
    _Connection: TypeAlias = Any
    _Statement: TypeAlias = Any
else:
    Connection = _Connection = asyncpg.Connection
    _Statement = PreparedStatement

_TIDY_S = 2.0
_BEGIN = "BEGIN ISOLATION LEVEL READ COMMITTED"
_BEGINNING = re.compile(
    r"(?:\s|--[^\n]*\n|/\*.*?\*/)*+(?:BEGIN(?:\s+WORK|\s+TRANSACTION)?|START\s+TRANSACTION)\b"
    r"(?P<modes>[^;]*);?(?P<rest>.*)",
    re.IGNORECASE | re.DOTALL,
)
# The loop keeps only weak references to its tasks.
_tidying: set[asyncio.Task[None]] = set()


def _in_scope(method: Callable[..., Awaitable[Any]]) -> Any:
    @wraps(method)
    async def scoped(self: Any, *arguments: Any, **options: Any) -> Any:
        async with self._scope():
            return await method(self, *arguments, **options)

    return scoped


class Session(_Connection):  # type: ignore[misc]
    is_pooled = False
    _local_settings = ""

    def socket(self) -> socket.socket:
        link: socket.socket = self._transport.get_extra_info("socket")
        return link

    async def settle(self, schema: str, settings: Mapping[str, str], *, is_pooled: bool) -> None:
        path = f"search_path = {quoted(schema)}"
        if not is_pooled:
            await self.execute(f"{as_statements(settings, local=False)}; SET {path}")
            return
        # asyncpg would turn `jit` off and on again for the whole session, to look up a type.
        self._server_caps: Any = self._server_caps._replace(jit=False)
        local = dict(settings)
        if read_only := local.pop("default_transaction_read_only", None):
            local["transaction_read_only"] = read_only
        # Unless it is named, the schema of other clients' temporary tables is searched first.
        self._local_settings = f"{as_statements(local, local=True)}; SET LOCAL {path}, pg_temp"
        self.is_pooled = True

    async def hang_up(self) -> None:
        """A statement that was given up is first cancelled on the server."""
        await _to_the_end(self._or_terminate(self.close(timeout=_TIDY_S)))

    async def execute(self, query: str, *args: object, timeout: float | None = None) -> Any:
        if self._lacks_settings() and (begin := _BEGINNING.match(query)):
            # Of two isolation levels, the later counts.
            query = f"{_BEGIN} {begin['modes']}\n; {self._local_settings}; {begin['rest']}"
            return await super().execute(query, *args, timeout=timeout)
        async with self._scope():
            return await super().execute(query, *args, timeout=timeout)

    async def prepare(self, query: str, **options: Any) -> Any:
        async with self._scope():
            statement = await super().prepare(query, **options)
        statement.__class__ = _ScopedStatement
        return statement

    executemany = _in_scope(_Connection.executemany)
    fetch = _in_scope(_Connection.fetch)
    fetchmany = _in_scope(_Connection.fetchmany)
    fetchrow = _in_scope(_Connection.fetchrow)
    fetchval = _in_scope(_Connection.fetchval)
    copy_from_query = _in_scope(_Connection.copy_from_query)
    copy_from_table = _in_scope(_Connection.copy_from_table)
    copy_records_to_table = _in_scope(_Connection.copy_records_to_table)
    copy_to_table = _in_scope(_Connection.copy_to_table)
    set_type_codec = _in_scope(_Connection.set_type_codec)

    async def _get_statement(self, query: str, timeout: float | None, **options: Any) -> Any:
        """Even with no cache, asyncpg names a cursor's statement."""
        if self.is_pooled:
            options["named"] = False
        return await super()._get_statement(query, timeout, **options)

    def _lacks_settings(self) -> bool:
        return self.is_pooled and not self.is_closed() and not self.is_in_transaction()

    @asynccontextmanager
    async def _scope(self) -> AsyncIterator[None]:
        if not self._lacks_settings():
            yield
            return
        try:
            await super().execute(f"{_BEGIN}; {self._local_settings}")
            yield
        except BaseException:
            await _to_the_end(self._or_terminate(super().execute("ROLLBACK", timeout=_TIDY_S)))
            raise
        await super().execute("COMMIT")

    async def _or_terminate(self, step: Awaitable[object]) -> None:
        try:
            await step
        except Exception:
            with suppress(Exception):
                self.terminate()


class _ScopedStatement(_Statement):  # type: ignore[misc]
    __slots__ = ()

    def _scope(self) -> Any:
        return self._connection._scope()

    executemany = _in_scope(_Statement.executemany)
    explain = _in_scope(_Statement.explain)
    fetch = _in_scope(_Statement.fetch)
    fetchmany = _in_scope(_Statement.fetchmany)
    fetchrow = _in_scope(_Statement.fetchrow)
    fetchval = _in_scope(_Statement.fetchval)


def is_pooled(database: Connection) -> bool:
    return isinstance(database, Session) and database.is_pooled


async def _to_the_end(tidying: Coroutine[Any, Any, None]) -> None:
    """Even if the caller is cancelled again, as anyio does at each of its waits."""
    task = asyncio.create_task(tidying)
    _tidying.add(task)
    task.add_done_callback(_tidying.discard)
    await asyncio.shield(task)
