"""The way to the command routes past ASGI and Litestar, whose layers cost more than a command does.

Only a plain request takes it. Any other goes the long way, and is answered the same.
"""

import asyncio
from collections.abc import Awaitable, Callable
from functools import cache
from typing import NamedTuple

from uvicorn.protocols.http.httptools_impl import STATUS_LINE, HttpToolsProtocol

from callmarket.gateway.access import Caller
from callmarket.gateway.backend import Backend
from callmarket.gateway.limits import MAX_BATCH_BYTES
from callmarket.gateway.responses import as_refusal, usual_headers
from callmarket.gateway.routes.commands import Reply, answer_batch, answer_one
from callmarket.gateway.routes.posting import cut_short, too_slow
from callmarket.messages.values import MAX_COMMAND_BYTES
from callmarket.messages.wire import encode


class Route(NamedTuple):
    answer: Callable[[Backend, Caller, bytes], Awaitable[Reply]]
    most_bytes: int


_ROUTES = {
    b"/v1/commands": Route(answer_one, MAX_COMMAND_BYTES),
    b"/v1/batches": Route(answer_batch, MAX_BATCH_BYTES),
}


def route_for(url: bytes, headers: dict[bytes, bytes]) -> Route | None:
    """For a POST whose head the parser has found sound."""
    route = _ROUTES.get(url)
    # Litestar tells a browser which origins are allowed.
    if route is None or b"origin" in headers or b"expect" in headers:
        return None
    return route if int(headers.get(b"content-length", 0)) <= route.most_bytes else None


class Posting:
    """One request and its response. To uvicorn's protocol, this is its `cycle`.

    It heeds no limit on a connection's age or on concurrency, since the server is given none.
    """

    disconnected = response_started = response_complete = False
    keep_alive = more_body = True

    def __init__(self, backend: Backend, connection: HttpToolsProtocol) -> None:
        self.body = bytearray()
        self.message_event = asyncio.Event()
        self._backend = backend
        self._connection = connection

    async def serve(self, route: Route, authorization: bytes) -> None:
        backend, connection = self._backend, self._connection
        try:
            caller = await backend.access.admit(authorization.decode("latin-1"))
            if self.more_body:
                await self._wait_for_body()
            if self.disconnected:
                raise cut_short()
            reply = await route.answer(backend, caller, bytes(self.body))
            head, body = _usual_head(reply.status), encode(reply.body)
        except asyncio.CancelledError:
            connection.transport.close()
            raise
        except Exception as error:
            refusal = as_refusal(error)
            reply = Reply(refusal.status, refusal.problem)
            head, body = _head(refusal.status, refusal.headers), encode(reply.body)
        backend.count_response(reply.status)
        if connection.flow.write_paused and not self.disconnected:
            await connection.flow.drain()
        # This lasts as long as its connection, and then until a collection, which is rare.
        self.body.clear()
        if not self.disconnected:
            self._respond(head, body)

    async def _wait_for_body(self) -> None:
        try:
            async with asyncio.timeout(self._backend.limits.stall_s):
                while self.more_body and not self.disconnected:
                    self._connection.flow.resume_reading()
                    await self.message_event.wait()
                    self.message_event.clear()
        except TimeoutError:
            raise too_slow() from None

    def _respond(self, head: bytes, body: bytes) -> None:
        connection = self._connection
        for name, value in connection.server_state.default_headers:
            head += b"%s: %s\r\n" % (name, value)
        if not self.keep_alive:
            head += b"connection: close\r\n"
        self.response_started = self.response_complete = True
        # In one write, since each wakes the client.
        connection.transport.write(b"%scontent-length: %d\r\n\r\n%s" % (head, len(body), body))
        if not self.keep_alive:
            connection.transport.close()
        connection.on_response_complete()


@cache
def _usual_head(status: int) -> bytes:
    return _head(status, {})


def _head(status: int, more: dict[str, str]) -> bytes:
    headers = {"content-type": "application/json"} | usual_headers(status) | more
    lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
    return STATUS_LINE[status] + lines.encode()
