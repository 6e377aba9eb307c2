"""Times on `market-data`, some of which FIX cannot write."""

from callmarket.fix.wire.composing import timestamp

_END_OF_9999_MS = 253_402_300_799_999


def bounded_timestamp(at_ms: int) -> str:
    """A product's rules may put a deadline 30,000 years away."""
    return timestamp(min(max(at_ms, 0), _END_OF_9999_MS))
