"""Telling the log that a reader knows from another with the same name.

An offset alone cannot: a topic that was made again, or put back from an old copy, has the same
offsets once it has grown. So a place is kept with a mark of the last record before it.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol
from zlib import crc32


class Record(Protocol):
    @property
    def offset(self) -> int: ...
    @property
    def timestamp(self) -> int: ...
    @property
    def key(self) -> bytes | None: ...
    @property
    def value(self) -> bytes | None: ...
    @property
    def headers(self) -> Sequence[tuple[str, bytes | None]]: ...


class Mark(NamedTuple):
    offset: int
    checksum: int


def mark_of(topic: str, record: Record) -> Mark:
    # What the exchange writes holds its own time. A command does not, and may be sent again.
    start = record.timestamp & 0xFFFFFFFF if topic == "commands" else 0
    return Mark(record.offset, crc32(record.value or b"", start))


def mark_of_output(offset: int, value: bytes) -> Mark:
    return Mark(offset, crc32(value))
