"""Holding one partition of `events` or `reviews` against the messages that it should have."""

import json
from collections.abc import Iterator
from typing import Protocol

import msgspec

from callmarket.messages.comparison import Comparison as Comparison
from callmarket.messages.wire import DECODE_ERRORS, encode, type_of
from callmarket.replay.audit.findings import Difference, Differs, Tally
from callmarket.replay.offline import Message
from callmarket.streams.records.reader import Record

_SHOWN_BYTES = 2000


class Records(Protocol):
    name: str
    end_at_start: int

    async def next_before(self, end: int) -> Record | None: ...


class TopicCheck:
    def __init__(self, reader: Records, committed: int, tally: Tally, compare: Comparison) -> None:
        """`committed` is the offset in its input before which the topic's writer has finished."""
        self._reader = reader
        self._committed = committed
        self._tally = tally
        self._compare = compare

    async def expect(self, message: Message, cause: int | None) -> int | None:
        """The message's offset, or None if it is still to come.

        `cause` is the offset of the input that it follows from, if that has been published.
        """
        reader = self._reader
        record = None if cause is None else await reader.next_before(reader.end_at_start)
        if record is None:
            if cause is not None and cause < self._committed:
                problem = (
                    f"{_name(message)} is missing, though its writer has committed past"
                    f" offset {cause} of its input"
                )
                raise Differs(Difference(reader.name, problem, None, as_text(encode(message))))
            self._tally.behind += 1
            return None
        expected = encode(message)
        if record.value != expected and (how := self._compare(record.value, expected)):
            raise self._differs(record, f"{_name(message)} is due, and {how}", expected)
        if record.key != (message.product.encode() if message.product else None):
            raise self._differs(record, f"{_name(message)} has the key {record.key!r:.80}", None)
        self._tally.agree += 1
        return record.offset

    async def expect_no_more(self) -> None:
        if record := await self._reader.next_before(self._reader.end_at_start):
            raise self._differs(record, "no command causes this record", None)

    def _differs(self, record: Record, problem: str, expected: bytes | None) -> Differs:
        place = f"{self._reader.name} offset {record.offset}"
        return Differs(Difference(place, problem, as_text(record.value), as_text(expected)))


def any_difference(published: bytes | None, recomputed: bytes) -> str | None:
    """The first field that differs, or that only one of them has."""
    try:
        found = dict(_fields(msgspec.json.decode(published or b"", type=dict), ""))
    except DECODE_ERRORS:
        return "the record is not a message"
    expected = dict(_fields(msgspec.json.decode(recomputed), ""))
    for path in expected | found:
        if path not in found:
            return f"the record lacks {path}"
        if path not in expected:
            return f"the record has an extra {path:.80}"
        if found[path] != expected[path]:
            return f"the record has {path} {found[path]:.80} instead of {expected[path]:.80}"
    return None


def _fields(value: object, path: str) -> Iterator[tuple[str, str]]:
    """Each innermost value as JSON, in which `true`, `1` and `1.0` differ."""
    if value and isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _fields(inner, f"{path}.{key}")
    else:
        yield path.removeprefix("."), json.dumps(value)


def _name(message: Message) -> str:
    return type_of(message) + (f" {message.product} seq {message.seq}" if message.seq else "")


def as_text(record: bytes | None) -> str | None:
    return None if record is None else record[:_SHOWN_BYTES].decode(errors="backslashreplace")
