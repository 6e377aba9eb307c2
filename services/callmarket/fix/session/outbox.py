"""Numbers our messages, and holds what is to be stored and then written."""

from callmarket.fix.session.header import route_back, with_header
from callmarket.fix.session.numbers import Numbers
from callmarket.fix.session.resend import Resend
from callmarket.fix.store.transcript import Line
from callmarket.fix.wire.composing import as_text, fields, timestamp
from callmarket.fix.wire.message import Message


class Outbox:
    def __init__(self, numbers: Numbers, address: str) -> None:
        self.numbers = numbers
        self.address = address
        self.sent_ms = 0
        self._sent = timestamp(0)
        self._lines: list[tuple[int, Line]] = []
        self._writes: list[bytes | Resend] = []

    def record(self, number: int, raw: bytes, now_ms: int) -> None:
        """One of theirs, with its secrets hidden."""
        self._lines.append((self.numbers.era, Line(True, max(number, 0), now_ms, raw)))

    def numbered(self, type: str, rest: str, now_ms: int, is_kept: bool) -> bytes:
        if now_ms != self.sent_ms:
            self.sent_ms = now_ms
            self._sent = timestamp(now_ms)
        numbers = self.numbers
        number = numbers.next_out
        raw = with_header(type, self.address, number, self._sent, rest)
        numbers.next_out = number + 1
        if is_kept:
            self._lines.append((numbers.era, Line(False, number, now_ms, raw)))
        return raw

    def send(self, type: str, rest: str, now_ms: int, is_kept: bool = True) -> None:
        self._writes.append(self.numbered(type, rest, now_ms, is_kept))

    def reject(
        self, message: Message, reason: int, tag: int | None, text: str, now_ms: int
    ) -> None:
        type = as_text(message.type[:16])
        body = fields((45, message.number), (371, tag), (372, type), (373, reason))
        self.send("3", route_back(message) + body + fields((58, as_text(text))), now_ms)

    def resend(self, first: int, last: int) -> None:
        self._writes.append(Resend(self.numbers.era, first, last, self.address))

    def drain(self) -> tuple[list[tuple[int, Line]], list[bytes | Resend]]:
        drained = self._lines, self._writes
        self._lines, self._writes = [], []
        return drained
