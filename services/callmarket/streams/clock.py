"""This machine's time, in the topics' unit. No result may depend on it."""

import time


def now_ms() -> int:
    return time.time_ns() // 1_000_000
