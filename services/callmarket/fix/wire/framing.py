"""Cutting a stream of bytes into messages.

A message begins with 8, 9 and 35, and has 10 where 9 says. Anything else is garbled, and reading
goes on from the next `8=FIX`. So a false length loses no message but its own. Where only the
checksum is wrong, the whole message is passed over, so that no byte is summed twice.
"""

import re
from typing import Final

from callmarket.fix.wire.faults import TooLarge as TooLarge
from callmarket.fix.wire.hiding import without_secrets as without_secrets
from callmarket.fix.wire.sealing import TRAILERS, checksum

_BEGIN: Final = b"8=FIX"
_HEAD: Final = re.compile(rb"8=FIX[!-~]{0,8}\x019=([0-9]{1,20})(\x0135=)?")
_PART_OF_HEAD: Final = re.compile(
    rb"|8|8=|8=F|8=FI|8=FIX[!-~]{0,8}(?:\x01(?:9(?:=(?:[0-9]{1,20}(?:\x01(?:35?)?)?)?)?)?)?"
)
_TRAILER: Final = re.compile(rb"\x0110=[0-9]{3}\x01")
_TRAILER_BYTES: Final = 7


class Framer:
    def __init__(self, most_bytes: int) -> None:
        self.garbled = 0
        # The bytes that were fed, and are not yet returned or passed over.
        self.buffered = 0
        self._most_bytes = most_bytes
        self._buffer = b""
        self._at = 0
        # Reads wait here until there is enough to go on with, so that a trickle is copied once.
        self._reads: list[bytes] = []
        self._needs = 1
        self._is_lost = False

    def feed(self, data: bytes) -> None:
        self._reads.append(data)
        self.buffered += len(data)

    def next(self) -> bytes | None:
        """None until more is fed. Raises `TooLarge` once a BodyLength is past the limit."""
        while self.buffered >= self._needs:
            if len(self._buffer) - self._at < self._needs:
                self._buffer = b"".join([self._buffer[self._at :], *self._reads])
                self._at = 0
                self._reads.clear()
            if self._is_lost:
                self._seek()
                continue
            frame = self._cut()
            if frame is not None:
                return frame
        return None

    def _cut(self) -> bytes | None:
        buffer, start = self._buffer, self._at
        head = _HEAD.match(buffer, start)
        length = 0 if head is None else int(head[1])
        if length > self._most_bytes:
            raise TooLarge(self._most_bytes)
        if head is None or head[2] is None:
            if _PART_OF_HEAD.fullmatch(buffer, start):
                self._needs = len(buffer) - start + 1
            else:
                self._lose(1)
            return None
        body_end = head.end() - 3 + length
        end = body_end + _TRAILER_BYTES
        if end > len(buffer):
            self._needs = end - start
        elif not _TRAILER.match(buffer, body_end - 1):
            self._lose(1)
        elif buffer[body_end:end] != TRAILERS[checksum(buffer[start:body_end])]:
            self._lose(end - start)
        else:
            self._advance(end - start)
            return buffer[start:end]
        return None

    def _lose(self, count: int) -> None:
        self.garbled += 1
        self._is_lost = True
        self._advance(count)

    def _seek(self) -> None:
        found = self._buffer.find(_BEGIN, self._at)
        if found >= 0:
            self._is_lost = False
            self._advance(found - self._at)
        else:
            # The last few bytes may be the start of the next message.
            self._advance(max(0, len(self._buffer) - self._at - len(_BEGIN) + 1))
            self._needs = len(_BEGIN)

    def _advance(self, count: int) -> None:
        self._at += count
        self.buffered -= count
        self._needs = 1
