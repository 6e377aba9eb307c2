"""Messages that came early, and when to ask for those before them.

We ask for everything from the first missing number on. So one request is enough until that gap has
closed, and a message for which there is no room here will come again.
"""

from typing import Final

from callmarket.fix.wire.message import Message

MOST_MESSAGES: Final = 1000
MOST_BYTES: Final = 1024 * 1024
PATIENCE_MS: Final = 10_000
MOST_REQUESTS: Final = 3


class Gap:
    def __init__(self) -> None:
        # With their sizes. None holds the place of one that was acted on when it came.
        self.early: dict[int, tuple[Message | None, int]] = {}
        # How many requests in a row have brought nothing.
        self.requests = 0
        self._bytes = 0
        self._highest = 0
        self._asked_up_to = 0
        self._stuck_at = 0
        self._stuck_since_ms = 0
        self._swept_to = 0

    def hold(self, number: int, message: Message | None, size: int) -> None:
        self._highest = max(self._highest, number)
        has_room = len(self.early) < MOST_MESSAGES and self._bytes + size <= MOST_BYTES
        if has_room and number not in self.early:
            self.early[number] = (message, size)
            self._bytes += size

    def has(self, next_in: int) -> bool:
        """Also forgets those that a resend or a gap fill has overtaken."""
        if next_in - self._swept_to > len(self.early):
            passed = [number for number in self.early if number < next_in]
        else:
            passed = [number for number in range(self._swept_to, next_in) if number in self.early]
        for number in passed:
            self.release(number)
        self._swept_to = next_in
        return next_in in self.early

    def release(self, number: int) -> Message | None:
        message, size = self.early.pop(number)
        self._bytes -= size
        return message

    def is_asked_for(self, next_in: int) -> bool:
        return next_in <= self._asked_up_to

    def asked(self, next_in: int, now_ms: int) -> None:
        self.requests = self.requests + 1 if next_in == self._stuck_at else 1
        self._asked_up_to = self._highest
        self._stuck_at, self._stuck_since_ms = next_in, now_ms

    def is_stuck(self, next_in: int, now_ms: int, is_listening: bool) -> bool:
        if next_in > self._highest:
            return False
        if next_in != self._stuck_at:
            self.requests = 0
        if next_in != self._stuck_at or not is_listening or now_ms < self._stuck_since_ms:
            self._stuck_at, self._stuck_since_ms = next_in, now_ms
        return now_ms - self._stuck_since_ms >= PATIENCE_MS
