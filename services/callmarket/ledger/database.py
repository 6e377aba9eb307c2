"""A connection to the exchange's schema, whose failures name the address and never the password."""

import asyncio
import os
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING, TypeAlias
from urllib.parse import parse_qs, urlsplit

import asyncpg

from callmarket.errors import CallmarketError, Unreachable
from callmarket.streams.settings import Settings

if TYPE_CHECKING:
    Connection: TypeAlias = asyncpg.Connection[asyncpg.Record]
else:
    Connection = asyncpg.Connection

PATIENCE_S = 10.0

# SQLSTATE classes: connection, transaction rollback, resources, operator intervention, system.
# Then a server that has become a replica, and one that ended an idle transaction.
_PASSING_TROUBLE = ("08", "40", "53", "57", "58", "25006", "25P03")
_TLS_FILES = ("sslrootcert", "sslcert", "sslkey", "sslcrl")
_NOT_A_DSN = (
    "Postgres's address must be like postgresql://user:password@host:5432/database,"
    " with any special character in the password percent-encoded"
)


def quoted(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'


@asynccontextmanager
async def open_database(
    settings: Settings, *, timeout_s: float | None = PATIENCE_S
) -> AsyncIterator[Connection]:
    """Tables are named without their schema. `timeout_s` limits each statement."""
    place = f"Postgres at {_address(settings.required('postgres'))}"
    _require_tls_files(settings.postgres)
    connection = await _connect(settings, place, timeout_s)
    try:
        yield connection
    except asyncpg.UndefinedTableError as error:
        raise CallmarketError(
            f"{place} lacks a table in schema {settings.prefix} ({error}): run `callmarket init`"
        ) from error
    except asyncpg.PostgresError as error:
        raise _failure(place, error) from error
    except TimeoutError as error:
        raise Unreachable(f"{place} did not answer in time") from error
    except (ConnectionError, asyncpg.InterfaceError, asyncpg.InternalClientError) as error:
        if not connection.is_closed() and not isinstance(error, ConnectionError):
            raise
        raise Unreachable(f"{place} dropped the connection") from error
    finally:
        # A polite close can hang after a time-out, and there is nothing left to say.
        connection.terminate()


async def _connect(settings: Settings, place: str, timeout_s: float | None) -> Connection:
    try:
        async with asyncio.timeout(PATIENCE_S):
            return await asyncpg.connect(
                settings.postgres,
                command_timeout=timeout_s,
                server_settings={
                    "search_path": quoted(settings.prefix),
                    "application_name": "callmarket",
                },
            )
    except asyncpg.PostgresError as error:
        raise _failure(place, error) from error
    except OSError as error:
        cause = error.strerror or str(error) or "it did not answer in time"
        raise Unreachable(f"cannot connect to {place}: {cause}") from error
    except (ValueError, OverflowError) as error:
        if isinstance(error, asyncpg.ClientConfigurationError) and "ssl" in str(error):
            raise CallmarketError(f"cannot use TLS with {place}: {error.args[0]}") from None
        # Not chained, and not quoted: the parser's message may hold a part of the password.
        raise CallmarketError(_NOT_A_DSN) from None
    except asyncpg.InterfaceError as error:
        raise Unreachable(f"cannot connect to {place}: {error}") from error


def _require_tls_files(dsn: str) -> None:
    """asyncpg's own error names neither the setting nor the file."""
    for name, paths in parse_qs(urlsplit(dsn).query).items():
        if name in _TLS_FILES and not os.access(paths[-1], os.R_OK):
            raise CallmarketError(f"cannot read {paths[-1]}, the {name} of Postgres's address")


def _failure(place: str, error: asyncpg.PostgresError) -> CallmarketError:
    kind = Unreachable if error.sqlstate.startswith(_PASSING_TROUBLE) else CallmarketError
    return kind(f"{place} answered: {' '.join(str(error).split())}")


def _address(dsn: str) -> str:
    try:
        parts = urlsplit(dsn)
    except ValueError:
        raise CallmarketError(_NOT_A_DSN) from None
    # With a raw `/`, `#`, `?` or `@` in the password, some of it would be taken for the host.
    if parts.scheme not in ("postgres", "postgresql") or dsn.count("@") > min(
        1, parts.netloc.count("@")
    ):
        raise CallmarketError(_NOT_A_DSN)
    return parts.netloc.rpartition("@")[2] or parse_qs(parts.query).get("host", ["its default"])[0]
