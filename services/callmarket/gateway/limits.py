"""What one token may ask of the gateway."""

import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    requests_per_second: int = 100
    answer_timeout_s: float = 10.0
    streams_per_token: int = 16
    # For how long a peer may read nothing of a response that is waiting, or take to send a body.
    stall_s: float = 10.0
    # For how long the last known tokens are trusted while Postgres is away.
    token_grace_s: float = 900.0
    # Of each partition, for streams. Older records are read from Kafka again.
    recent_records: int = 2000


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
