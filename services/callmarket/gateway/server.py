"""The gateway as a service: its socket, its HTTP server and its backend."""

import asyncio
import socket
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import cast

import structlog
import uvicorn

from callmarket.gateway.app import build_app
from callmarket.gateway.backend import Backend
from callmarket.gateway.connections import Connection
from callmarket.gateway.limits import Limits
from callmarket.streams.monitoring.monitor import base_url, listening_at, parse_address
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import alongside

DEFAULT_ADDRESS = "127.0.0.1:8585"

log = structlog.get_logger()


class Gateway:
    def __init__(
        self, settings: Settings, address: str, limits: Limits, origins: Iterable[str] = ()
    ) -> None:
        self.backend = Backend(settings, limits)
        self.url = ""
        self._address = parse_address(address)
        self._server = _Server(
            uvicorn.Config(
                build_app(self.backend, origins),
                http=cast("type[asyncio.Protocol]", partial(Connection, self.backend)),
                ws="none",
                lifespan="off",
                log_config=None,
                log_level="critical",
                access_log=False,
                server_header=False,
                proxy_headers=False,
                # Long enough for the commands in flight to be answered.
                timeout_graceful_shutdown=int(limits.answer_timeout_s) + 2,
            )
        )

    def stop(self) -> None:
        """Have `run` end the streams, answer what is in flight, and return."""
        self.backend.is_stopping = self._server.should_exit = True

    async def run(self) -> None:
        host, port = self._address
        listener = listening_at(host, port)
        # Inherited by each connection. Without it a response's body waits for its head's receipt.
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.url = base_url(host, listener.getsockname()[1])
        with listener:
            await alongside(self.backend.run(), self._serve(listener))
        log.info("stopped")

    async def _serve(self, listener: socket.socket) -> None:
        await alongside(self._announce(), self._server.serve([listener]))

    async def _announce(self) -> None:
        while self.backend.why_not_ready():
            await asyncio.sleep(0.05)
        log.info("ready", url=self.url)


class _Server(uvicorn.Server):
    @contextmanager
    def capture_signals(self) -> Iterator[None]:
        """uvicorn would raise SIGTERM again after stopping, and the exit code would not be 0."""
        yield
