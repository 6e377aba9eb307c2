"""A connection to the exchange's schema, whose failures name the address and never the password."""

import os
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import asyncpg

from callmarket.errors import CallmarketError, Unreachable
from callmarket.ledger.addresses.options import settings_in_options
from callmarket.ledger.addresses.parameters import Parameters
from callmarket.ledger.connecting.assumptions import as_statements, assumed, quoted, unhurried
from callmarket.ledger.connecting.dialling import Dialler
from callmarket.ledger.connecting.failures import Interrupted, failure
from callmarket.ledger.connecting.session import Connection, Session
from callmarket.streams.settings import Settings

__all__ = ["PATIENCE_S", "Connection", "begin_unhurried", "open_database", "quoted"]

PATIENCE_S = 10.0


@asynccontextmanager
async def open_database(
    settings: Settings, *, timeout_s: float | None = PATIENCE_S
) -> AsyncIterator[Connection]:
    """Tables are named without their schema.

    `timeout_s` limits each statement. With None, the role's own time limits are lifted too.
    """
    parameters = Parameters(settings.required("postgres"), os.environ)
    dialler = Dialler(parameters, f"callmarket:{settings.prefix}", PATIENCE_S)
    session, place = await dialler.connect(timeout_s), dialler.place
    # A pooler answers for a server that is away, so only a statement shows that it is there.
    passing: type[Unreachable] = Unreachable
    try:
        await _settle(session, settings.prefix, parameters, timeout_s)
        passing = Interrupted
        yield session
    except asyncpg.UndefinedTableError as error:
        raise CallmarketError(
            f"{place} lacks a table in schema {settings.prefix} ({error}): run `callmarket init`"
        ) from error
    except asyncpg.PostgresError as error:
        raise failure(place, error, passing) from error
    except TimeoutError as error:
        raise passing(f"{place} did not answer in time") from error
    except (OSError, asyncpg.InterfaceError, asyncpg.InternalClientError) as error:
        if not session.is_closed() and not isinstance(error, ConnectionError):
            raise
        raise passing(f"{place} dropped the connection") from error
    finally:
        await session.hang_up()


async def begin_unhurried(database: Connection, *, idle_s: int) -> None:
    """Begin a transaction that only its client's silence cuts short, as when that has frozen."""
    limits = unhurried(database.get_server_version().major)
    limits["idle_in_transaction_session_timeout"] = f"{idle_s}s"
    await database.execute(f"BEGIN; {as_statements(limits, local=True)}")


async def _settle(
    session: Session, schema: str, parameters: Parameters, timeout_s: float | None
) -> None:
    backend, build = await session.fetchrow(
        "SELECT pg_catalog.pg_backend_pid(), pg_catalog.version()", timeout=PATIENCE_S
    )
    # A pooler makes up the process id that it gives its client at the start.
    is_pooled = backend != session.get_server_pid()
    version = session.get_server_version().major
    values = settings_in_options(parameters) if is_pooled else {}
    values |= parameters.server_settings() | assumed(version, build)
    if timeout_s is None:
        values |= unhurried(version) | {"lock_timeout": "0"}
    await session.settle(schema, values, is_pooled=is_pooled)
