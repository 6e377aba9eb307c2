"""A record of `commands` as a line of a backup, and back again with the same bytes."""

import hashlib
from base64 import b64decode, b64encode
from collections.abc import Callable
from typing import NamedTuple

import msgspec

from callmarket.streams.records.marks import Record


class Saved(NamedTuple):
    partition: int
    offset: int
    timestamp: int
    key: bytes | None
    value: bytes | None
    headers: list[tuple[str, bytes | None]]


class _Line(msgspec.Struct, omit_defaults=True, gc=False):
    partition: int
    offset: int
    at: int
    key: str | None
    value: str | None
    headers: list[tuple[str, str | None]] = []
    # Of the key, the value and the headers' values, if any of them is not UTF-8.
    base64: bool = False


class Digest:
    """Of a partition's records, whatever their offsets."""

    def __init__(self) -> None:
        self.records = 0
        self._hash = hashlib.sha256()

    def add(self, record: Record) -> None:
        self.records += 1
        self._hash.update(_pack((record.timestamp, record.key, record.value, record.headers)))

    def value(self) -> bytes:
        return self._hash.digest()


_pack = msgspec.msgpack.Encoder().encode
_encode = msgspec.json.Encoder().encode
_decode = msgspec.json.Decoder(_Line).decode


def line_of(partition: int, record: Record) -> bytes:
    try:
        return _encode(_line(partition, record, bytes.decode))
    except UnicodeDecodeError:
        line = _line(partition, record, lambda raw: b64encode(raw).decode())
        line.base64 = True
        return _encode(line)


def saved_in(text: bytes) -> Saved:
    line = _decode(text)
    raw: Callable[[str], bytes] = b64decode if line.base64 else str.encode
    return Saved(
        line.partition,
        line.offset,
        line.at,
        None if line.key is None else raw(line.key),
        None if line.value is None else raw(line.value),
        [(name, None if value is None else raw(value)) for name, value in line.headers],
    )


def _line(partition: int, record: Record, text: Callable[[bytes], str]) -> _Line:
    key, value = record.key, record.value
    return _Line(
        partition,
        record.offset,
        record.timestamp,
        None if key is None else text(key),
        None if value is None else text(value),
        [(name, None if each is None else text(each)) for name, each in record.headers],
    )
