"""When a client's silence earns a TestRequest, and when it is taken for dead."""

from typing import Final

# Engines look at their timers about once a second, which a fifth of a short interval won't cover.
_LEAST_GRACE_MS: Final = 1000


class Pulse:
    def __init__(self, heartbeat_s: int, now_ms: int) -> None:
        self.interval_ms = heartbeat_s * 1000
        self.patience_ms = self.interval_ms + max(self.interval_ms // 5, _LEAST_GRACE_MS)
        self.is_testing = False
        self._since_ms = now_ms

    def heard(self, now_ms: int) -> None:
        self.is_testing = False
        if now_ms > self._since_ms:
            self._since_ms = now_ms

    def tested(self, now_ms: int) -> None:
        self.is_testing = True
        self._since_ms = now_ms

    def is_overdue(self, now_ms: int) -> bool:
        # A clock that is set back must not put off the verdict.
        self._since_ms = min(self._since_ms, now_ms)
        return now_ms - self._since_ms >= self.patience_ms
