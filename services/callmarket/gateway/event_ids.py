"""A stream's place: the next offset of each topic, and a check that tells this log from another."""

import re
from collections.abc import Sequence
from typing import Any
from zlib import crc32

# Those of 0.1.0, and the very start, have no check.
_ID = re.compile(r"[0-9]{1,19}(-[0-9]{1,19}){2}(-[0-9]{1,10})?")


def event_id(offsets: Sequence[int], lasts: Sequence[Any] | None = None) -> str:
    """`lasts` has the message before each offset, or None."""
    return "-".join(map(str, [*offsets, check_of(lasts)] if lasts and any(lasts) else offsets))


def check_of(lasts: Sequence[Any]) -> int:
    """Of nothing private: the messages may be other participants'."""
    return crc32(repr([each and (each.at, each.seq) for each in lasts]).encode())


def parse_id(text: str) -> tuple[list[int], int | None] | None:
    if not _ID.fullmatch(text):
        return None
    numbers = [int(each) for each in text.split("-")]
    return numbers[:3], numbers[3] if len(numbers) > 3 else None
