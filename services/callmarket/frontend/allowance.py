"""Holding a caller to a rate."""

import time


class Allowance:
    """A leaky bucket, which lets two seconds' worth of requests come at once."""

    def __init__(self, per_second: int) -> None:
        self._per_second = per_second
        self._left = self._most = 2.0 * per_second
        self._counted_at = time.monotonic()

    def take(self) -> bool:
        now = time.monotonic()
        self._left = min(self._most, self._left + (now - self._counted_at) * self._per_second)
        self._counted_at = now
        if self._left < 1:
            return False
        self._left -= 1
        return True
