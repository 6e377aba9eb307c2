"""This machine's time, in the topics' unit. No result may depend on it."""

import time

# A product's clock that is further ahead of this one has had a wrong stamp.
MOST_AHEAD_MS = 10_000


def now_ms() -> int:
    return time.time_ns() // 1_000_000
