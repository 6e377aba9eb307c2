"""What one token may ask of the gateway."""

from dataclasses import dataclass

from callmarket.frontend.allowance import Allowance as Allowance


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
