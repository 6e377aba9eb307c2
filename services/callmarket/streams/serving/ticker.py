"""Deciding when a quiet product needs a `tick`.

Deadlines are in the broker's time, so this machine's calendar is never consulted. The broker's
is learnt from the records that are read, and from the times that the ticks themselves are given.
"""

import math
import time
from collections.abc import Callable, Mapping


class Ticker:
    def __init__(self, seconds: Callable[[], float] = time.monotonic) -> None:
        self._seconds = seconds
        self._broker_ahead_ms = -math.inf
        self._last_record_at = 0
        self._has_caught_up = False
        # For each product with a tick on its way, the position by which it will have been read.
        self._awaited: dict[str, float] = {}

    def note_read(self, at: int) -> None:
        self._last_record_at = at
        self._broker_ahead_ms = max(self._broker_ahead_ms, at - self._now_ms())

    def note_written(self, products: list[str], end_offset: int, broker_time: int) -> None:
        self._awaited.update(dict.fromkeys(products, end_offset))
        self._broker_ahead_ms = broker_time - self._now_ms()

    def take_due(
        self, deadlines: Mapping[str, int], position: int, *, is_behind: bool
    ) -> list[str]:
        """The products to tick now. Behind a backlog, the log's own time is the present."""
        self._awaited = {product: end for product, end in self._awaited.items() if end > position}
        if is_behind:
            now: float = self._last_record_at
        elif self._has_caught_up:
            now = self._now_ms() + self._broker_ahead_ms
        else:
            # Old records cannot tell the time, so deadlines that were taken over tick at once.
            now, self._has_caught_up = math.inf, True
        due = [each for each, at in deadlines.items() if at <= now and each not in self._awaited]
        self._awaited.update(dict.fromkeys(due, math.inf))
        return due

    def _now_ms(self) -> float:
        return self._seconds() * 1000
