"""Trying an address's hosts in turn, as libpq does."""

import socket
from contextlib import suppress
from typing import Any, cast
from urllib.parse import urlencode

import asyncpg

from callmarket.errors import CallmarketError, Unreachable
from callmarket.ledger.addresses.hosts import Host, hosts_of
from callmarket.ledger.addresses.parameters import Parameters
from callmarket.ledger.addresses.syntax import NOT_AN_ADDRESS
from callmarket.ledger.addresses.tls import tls_of
from callmarket.ledger.connecting.failures import failure
from callmarket.ledger.connecting.session import Session

_PASSED_ON = ("user", "password", "passfile", "dbname", "krbsrvname", "gsslib")
# Each with its names on Linux and on macOS.
_TCP_OPTIONS = {
    "keepalives_idle": ("TCP_KEEPIDLE", "TCP_KEEPALIVE"),
    "keepalives_interval": ("TCP_KEEPINTVL",),
    "keepalives_count": ("TCP_KEEPCNT",),
    "tcp_user_timeout": ("TCP_USER_TIMEOUT",),
}


class Dialler:
    def __init__(self, parameters: Parameters, default_name: str, default_timeout_s: float) -> None:
        self._hosts = hosts_of(parameters)
        self.place = f"Postgres at {','.join(map(str, self._hosts))}"
        self._parameters = parameters
        self._name = (
            parameters["application_name"]
            or parameters["fallback_application_name"]
            or default_name
        )
        timeout_s = parameters.integer("connect_timeout")
        self._timeout_s = default_timeout_s if timeout_s is None else max(0, timeout_s) or None
        self._keeps_alive = parameters.integer("keepalives") != 0
        self._tcp_options = {name: parameters.integer(name) or 0 for name in _TCP_OPTIONS}
        passed_on = {name: parameters[name] for name in _PASSED_ON if parameters[name]}
        self._dsn = "postgresql://?" + urlencode(passed_on | tls_of(parameters))

    async def connect(self, statement_timeout_s: float | None) -> Session:
        wanted = self._parameters["target_session_attrs"] or "any"
        for kind in ("standby", "any") if wanted == "prefer-standby" else (wanted,):
            causes = []
            for host in self._hosts:
                try:
                    return await self._connect_to(host, kind, statement_timeout_s)
                except OSError as error:
                    causes.append(error.strerror or str(error) or "it did not answer in time")
                except asyncpg.TargetServerAttributeNotMatched:
                    causes.append(f"it is not {kind}, as target_session_attrs asks")
                except asyncpg.CannotConnectNowError as error:
                    causes.append(str(error))
                except asyncpg.PostgresError as error:
                    raise failure(self.place, error, Unreachable) from error
                except (ValueError, OverflowError) as error:
                    raise self._unusable(error) from None
                except asyncpg.InterfaceError as error:
                    causes.append(str(error))
        cause = " ".join("; ".join(causes).split())
        raise Unreachable(f"cannot connect to {self.place}: {cause}")

    async def _connect_to(self, host: Host, kind: str, timeout_s: float | None) -> Session:
        arguments: dict[str, Any] = {
            "host": host.name or None,
            "port": host.port,
            "target_session_attrs": kind,
            "timeout": self._timeout_s,
            "command_timeout": timeout_s,
            "connection_class": Session,
            # A named statement would stay behind on a pooler's connection.
            "statement_cache_size": 0,
        }
        startup = {"application_name": self._name}
        options = {"options": self._parameters["options"]} if self._parameters["options"] else {}
        try:
            session = await asyncpg.connect(
                self._dsn, server_settings=startup | options, **arguments
            )
        except asyncpg.ProtocolViolationError as error:
            if not options or "unsupported startup parameter" not in str(error):
                raise
            # PgBouncer's refusal. The options are then set in each transaction instead.
            session = await asyncpg.connect(self._dsn, server_settings=startup, **arguments)
        self._tune(session.socket())
        return cast(Session, session)

    def _tune(self, link: socket.socket) -> None:
        if link.family == socket.AF_UNIX:
            return
        link.setsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE, self._keeps_alive)
        for name, value in self._tcp_options.items():
            known = [getattr(socket, each) for each in _TCP_OPTIONS[name] if hasattr(socket, each)]
            if known and value > 0:
                with suppress(OSError, OverflowError, TypeError):  # beyond the system's range
                    link.setsockopt(socket.IPPROTO_TCP, known[0], value)

    def _unusable(self, error: Exception) -> CallmarketError:
        if isinstance(error, asyncpg.ClientConfigurationError):
            return CallmarketError(f"cannot use TLS with {self.place}: {error.args[0]}")
        # Not quoted: an encoder's message may hold a part of the password.
        return CallmarketError(NOT_AN_ADDRESS)
