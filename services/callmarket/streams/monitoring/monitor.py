"""A service's `/healthz`, `/readyz` and `/metrics`.

They are answered on the service's own event loop, so a stuck service fails its health check.
"""

import asyncio
import socket
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, closing, suppress
from functools import partial

from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest

from callmarket.errors import CallmarketError
from callmarket.streams.monitoring.metrics import Metrics

_REQUEST_S = 5.0
_TEXT = "text/plain; charset=utf-8"


def parse_address(address: str) -> tuple[str, int]:
    """`HOST:PORT`, or a port alone for loopback."""
    host, _, port = address.rpartition(":")
    if not (port.isascii() and port.isdigit() and len(port) <= 5 and int(port) < 65536):
        raise CallmarketError(f"an address must be PORT or HOST:PORT, not {address!r}")
    return host.strip("[]") or "127.0.0.1", int(port)


def listening_at(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except OSError as error:
        raise CallmarketError(f"cannot listen on {host}:{port}: {error.strerror}") from None


def base_url(host: str, port: int) -> str:
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


@asynccontextmanager
async def monitoring(
    address: str, metrics: Metrics, why_not_ready: Callable[[], str | None]
) -> AsyncIterator[str]:
    """Serve the three paths. Gives their base URL."""
    host, port = parse_address(address)
    metrics.ready.set_function(lambda: why_not_ready() is None)
    try:
        server = await asyncio.start_server(partial(_serve, metrics, why_not_ready), host, port)
    except OSError as error:
        raise CallmarketError(f"cannot listen on {host}:{port}: {error.strerror}") from None
    with closing(server):
        yield base_url(host, server.sockets[0].getsockname()[1])


async def _serve(
    metrics: Metrics,
    why_not_ready: Callable[[], str | None],
    request: asyncio.StreamReader,
    response: asyncio.StreamWriter,
) -> None:
    with closing(response), suppress(OSError, EOFError, ValueError, asyncio.LimitOverrunError):
        async with asyncio.timeout(_REQUEST_S):
            method, target, _ = (await request.readuntil(b"\r\n\r\n")).split(b" ", 2)
            status, kind, body = _answer(target.partition(b"?")[0], metrics, why_not_ready)
            head = f"HTTP/1.1 {status}\r\nContent-Type: {kind}\r\nContent-Length: {len(body)}\r\n"
            response.write(f"{head}Connection: close\r\n\r\n".encode())
            response.write(b"" if method == b"HEAD" else body)
            await response.drain()


def _answer(
    path: bytes, metrics: Metrics, why_not_ready: Callable[[], str | None]
) -> tuple[str, str, bytes]:
    if path == b"/metrics":
        return "200 OK", CONTENT_TYPE_PLAIN_0_0_4, generate_latest(metrics.registry)
    if path == b"/readyz" and (reason := why_not_ready()):
        return "503 Service Unavailable", _TEXT, f"{reason}\n".encode()
    if path in (b"/healthz", b"/readyz"):
        return "200 OK", _TEXT, b"ok\n"
    return "404 Not Found", _TEXT, b"try /healthz, /readyz or /metrics\n"
