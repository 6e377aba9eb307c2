"""Telling whoever waits how far a long read has got."""

from collections.abc import Callable

# Takes the records read, and their share of the whole where that is known.
Progress = Callable[[int, float | None], None]

RECORDS_PER_REPORT = 1000


def unwatched(records: int, share: float | None) -> None:
    """The progress of a read that nobody waits for."""
