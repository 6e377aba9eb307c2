"""A client's connection: which parser reads it.

httptools is many times faster than h11, but under uvicorn it limits neither a head nor a pipeline,
and loses the body of a request that offers an upgrade. So it is given one plain request at a time.
At the first that is anything else, h11 takes the connection over.
"""

from typing import Any

import h11
import httptools
from uvicorn.protocols.http.h11_impl import H11Protocol
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from callmarket.gateway.backend import Backend
from callmarket.gateway.pacing import Paced, Patience
from callmarket.gateway.shortcut import Posting, route_for

# h11's own limit.
_MOST_HEAD_BYTES = 16 * 1024
_HEAD_END = b"\r\n\r\n"


class _CarefulConnection(Paced, H11Protocol):  # type: ignore[misc]
    def has_request_waiting(self) -> bool:
        return self.conn.their_state is h11.DONE and bool(self.conn.trailing_data[0])

    def on_response_complete(self) -> None:
        super().on_response_complete()
        self.flow.resume_reading()


class Connection(Paced, HttpToolsProtocol):  # type: ignore[misc]
    _unread = b""
    _body_left = 0

    def __init__(self, backend: Backend, **of_uvicorn: Any) -> None:
        super().__init__(Patience(backend.limits.stall_s, backend.stalls.inc), **of_uvicorn)
        self._backend = backend

    def has_request_waiting(self) -> bool:
        return bool(self._unread)

    def on_headers_complete(self) -> None:
        # Of a name that comes twice, the first counts.
        headers, parser = dict(reversed(self.headers)), self.parser
        self._body_left = int(headers.get(b"content-length", 0))
        is_usual = parser.get_method() == b"POST" and parser.get_http_version() == "1.1"
        if not (is_usual and (route := route_for(self.url, headers))):
            super().on_headers_complete()
            return
        posting = self.cycle = Posting(self._backend, self)  # type: ignore[assignment]
        posting.keep_alive = parser.should_keep_alive()
        task = self.loop.create_task(posting.serve(route, headers.get(b"authorization", b"")))
        # A server that is stopping waits for these.
        self.tasks.add(task)
        task.add_done_callback(self.tasks.discard)

    def data_received(self, data: bytes) -> None:
        self._unread += data
        self._read_on()

    def on_response_complete(self) -> None:
        super().on_response_complete()
        if self._unread and not self.transport.is_closing():
            self._read_on()
            self.flow.resume_reading()

    def _read_on(self) -> None:
        while self._unread:
            if self._body_left:
                self._body_left -= self._parse(self._body_left)
            elif self.cycle is not None and not self.cycle.response_complete:
                self.flow.pause_reading()
                return
            elif not self._start_plain_request():
                self._hand_over()
                return

    def _start_plain_request(self) -> bool:
        unread = self._unread
        length = unread.find(_HEAD_END, 0, _MOST_HEAD_BYTES)
        if length < 0 or not _is_plain(unread[:length]):
            return False
        try:
            self._parse(length + len(_HEAD_END))
        except httptools.HttpParserError:
            self._unread, self._body_left = unread, 0
            return False
        return True

    def _parse(self, most: int) -> int:
        self._unset_keepalive_if_required()
        part, self._unread = self._unread[:most], self._unread[most:]
        self.parser.feed_data(part)
        return len(part)

    def _hand_over(self) -> None:
        self._unset_keepalive_if_required()
        self.connections.discard(self)
        careful = _CarefulConnection(self._patience, **self._of_uvicorn)
        careful.connection_made(self.transport)
        careful.flow, self.flow.connection = self.flow, careful
        self.transport.set_protocol(careful)
        careful.data_received(self._unread)


def _is_plain(head: bytes) -> bool:
    lowered = head.lower()
    return (
        head.startswith((b"POST /", b"GET /"))
        and lowered.count(b"\nhost:") == 1
        and b"\ntransfer-encoding" not in lowered
        and b"\nupgrade:" not in lowered
    )
