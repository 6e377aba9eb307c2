"""The answer to a ResendRequest, made from stored messages a page at a time.

Each number is covered once. An application message is repeated byte for byte under a new header.
One gap fill covers each run of the others: session messages, and those that were not kept.
"""

from callmarket.fix.session.header import with_header
from callmarket.fix.store.transcript import Line
from callmarket.fix.wire.composing import timestamp
from callmarket.fix.wire.layouts import SESSION_TYPES


class Resend:
    def __init__(self, era: int, first: int, last: int, address: str) -> None:
        self.era = era
        # The first number for which nothing has been written yet.
        self.next = first
        self.last = last
        self.is_done = False
        self._address = address

    def take(self, lines: list[Line], now_ms: int, is_last: bool) -> bytes:
        """What to write for the next page of the era's lines, which may have any others too."""
        if self.is_done:
            return b""
        now = timestamp(now_ms)
        written = []
        for line in lines:
            if line.is_inbound or line.number < self.next:
                continue
            if line.number <= self.last:
                written += self._repeat(line, now)
            if line.number >= self.last:
                is_last = True
                break
        if is_last:
            written += self._fill_to(self.last + 1, now)
            self.is_done = True
        return b"".join(written)

    def _repeat(self, line: Line, now: str) -> list[bytes]:
        text = line.raw.decode("latin-1")
        type = text.split("\x01", 3)[2].removeprefix("35=")
        if type in SESSION_TYPES:
            return []
        first_sent, rest = text.partition("\x0152=")[2].split("\x01", 1)
        rest = f"43=Y\x01122={first_sent}\x01{rest[: rest.rindex('10=')]}"
        fill = self._fill_to(line.number, now)
        self.next = line.number + 1
        # Another machine's clock may have been ahead, and 122 after 52 would end the session.
        return [*fill, with_header(type, self._address, line.number, max(now, first_sent), rest)]

    def _fill_to(self, number: int, now: str) -> list[bytes]:
        if self.next >= number:
            return []
        first, self.next = self.next, number
        rest = f"43=Y\x01122={now}\x01123=Y\x0136={number}\x01"
        return [with_header("4", self._address, first, now, rest)]
