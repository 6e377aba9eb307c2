"""Writing to one client, in order, what has been stored. A slow client holds up no other."""

import asyncio
from collections import deque
from collections.abc import Awaitable, Callable

from callmarket.fix.limits import Limits
from callmarket.fix.session.resend import Resend
from callmarket.fix.store.transcript import Line
from callmarket.frontend.bell import Bell
from callmarket.streams.clock import now_ms

# Gives a page of an era's lines from an outbound number on, and the number that follows them.
Pages = Callable[[int, int], Awaitable[tuple[list[Line], int | None]]]

# Past this, reports wait in the store rather than in memory.
_BACKED_UP_BYTES = 1024 * 1024
_WRITE_BYTES = 128 * 1024
_MOST_RESENDS = 16
_FLUSH_S = 0.05


class Outlet:
    def __init__(self, writer: asyncio.StreamWriter, limits: Limits, pages: Pages) -> None:
        # Rings when there is something to write, and when some of it has been written.
        self.bell = Bell()
        # Of messages that have been numbered, and wait for their commit.
        self.uncommitted_bytes = 0
        self._writer = writer
        self._limits = limits
        self._pages = pages
        self._queue: deque[bytes | Resend | None] = deque()
        self._queued_bytes = 0
        self._resends = 0

    @property
    def is_backed_up(self) -> bool:
        return self._queued_bytes + self.uncommitted_bytes > _BACKED_UP_BYTES

    @property
    def is_overrun(self) -> bool:
        return self._queued_bytes > self._limits.unread_bytes or self._resends > _MOST_RESENDS

    def release(self, items: list[bytes | Resend | None]) -> None:
        """None ends the connection."""
        for item in items:
            if isinstance(item, bytes):
                self._queued_bytes += len(item)
            elif item is not None:
                self._resends += 1
        self._queue += items
        self.bell.ring()

    async def run(self) -> None:
        """Until it comes to the end. Raises OSError, which is a TimeoutError if it stalls."""
        queue = self._queue
        while True:
            await self.bell.until(lambda: bool(queue), None)
            if queue[0] is None:
                await self._flush()
                return
            if isinstance(queue[0], Resend):
                await self._resend(queue[0])
                queue.popleft()
                self._resends -= 1
                continue
            data = bytearray()
            while queue and isinstance(item := queue[0], bytes) and len(data) < _WRITE_BYTES:
                data += item
                queue.popleft()
            await self._write(bytes(data))
            self._queued_bytes -= len(data)
            self.bell.ring()

    async def _resend(self, resend: Resend) -> None:
        number: int | None = resend.next
        while number is not None and not resend.is_done:
            lines, number = await self._pages(resend.era, number)
            # In parts, so that a slow line is not taken for a client that reads nothing.
            data = resend.take(lines, now_ms(), number is None)
            for start in range(0, len(data), _WRITE_BYTES):
                await self._write(data[start : start + _WRITE_BYTES])

    async def _write(self, data: bytes) -> None:
        if self._writer.is_closing():
            raise ConnectionResetError
        self._writer.write(data)
        if self._writer.transport.get_write_buffer_size():
            async with asyncio.timeout(self._limits.stall_s):
                await self._writer.drain()

    async def _flush(self) -> None:
        async with asyncio.timeout(self._limits.stall_s):
            while not self._writer.is_closing() and self._writer.transport.get_write_buffer_size():
                await asyncio.sleep(_FLUSH_S)
