"""Command files: JSON Lines, one command a line, each with an optional time `at`.

Blank lines and lines that start with `#` are skipped. A record that is no command travels as
`{"raw": <base64 or null>}`, with `"misplaced": true` if it was on the wrong partition.

A line that the strict decoder accepts is left as it is. Any other is tried again in the wire's
own spelling.
"""

from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

import msgspec

from callmarket.files.dates import read_time
from callmarket.files.json_objects import TELLING_START, read_objects, spans_lines
from callmarket.files.respelling import respelled, with_common_names
from callmarket.files.text import MAX_LINE_BYTES, as_utf8, open_text, peek, split_lines
from callmarket.messages.commands import Command, Unreadable
from callmarket.messages.diagnosis import parse_object, unreadable
from callmarket.messages.values import MAX_COMMAND_BYTES
from callmarket.messages.wire import decode_command, encode

EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
LAST_MS = 253_402_300_799_999  # the end of the year 9999


class Entry(msgspec.Struct, gc=False):
    """A command at its place in a log, with the record that holds it on Kafka."""

    line: int
    at: int
    command: Command | Unreadable
    record: bytes | None
    is_misplaced: bool = False
    is_raw: bool = False


class RawLine(msgspec.Struct, kw_only=True, omit_defaults=True, forbid_unknown_fields=True):
    at: int | None = None
    raw: bytes | None
    misplaced: bool = False


def read_command_file(path: Path, encoding: str | None = None) -> Iterator[Entry]:
    """The entries of a file, or of standard input if the path is `-`."""
    with open_text(path, encoding) as chunks:
        head, chunks = peek(chunks, TELLING_START.match)
        if spans_lines(head):
            yield from _entries(read_objects(chunks))
        else:
            yield from read_commands(split_lines(chunks))


def read_commands(lines: Iterable[bytes]) -> Iterator[Entry]:
    return _entries(enumerate(lines, 1))


def parse_time(written: object) -> int:
    """Milliseconds since the epoch, from those or from an RFC 3339 time."""
    if isinstance(written, str):
        try:
            written = (datetime.fromisoformat(written.upper()) - EPOCH) // timedelta(milliseconds=1)
        except (ValueError, TypeError):
            written = None
    if type(written) is not int or not 0 <= written <= LAST_MS:
        raise ValueError(
            'at must be milliseconds since 1970, or a time with its zone: "2006-07-10T14:00:00Z"'
        )
    return written


def _entries(lines: Iterable[tuple[int, bytes]]) -> Iterator[Entry]:
    at = 0
    for number, line in lines:
        record = (line if line.isascii() else as_utf8(line)).strip()
        if len(line) > MAX_LINE_BYTES and not record.startswith(b"#"):
            # Its end is lost, so its start must not pass for a command.
            yield Entry(number, at, decode_command(line), line)
        elif record and not record.startswith(b"#"):
            entry = _entry(number, record, at)
            at = entry.at
            yield entry


def _entry(number: int, record: bytes, previous_at: int) -> Entry:
    command = decode_command(record)
    if not isinstance(command, Unreadable):
        if isinstance(command.at, int) and 0 <= command.at <= LAST_MS:
            return Entry(number, command.at, command, record)
        # The decoder drops `at` from a line with bare decimals, and a key may be escaped.
        if b'"at"' not in record and b"\\" not in record:
            return Entry(number, previous_at, command, record)
    try:
        fields = parse_object(record)
    except ValueError:
        return Entry(number, previous_at, command, record)
    at = previous_at
    try:
        if isinstance(command, Unreadable):
            fields = with_common_names(fields)
        at = _time(fields.pop("at", None), previous_at)
        if raw := _raw_entry(number, at, fields):
            return raw
        if isinstance(command, Unreadable) and len(record) <= MAX_COMMAND_BYTES:
            command, record = _second_reading(fields, command, record)
    except ValueError as error:
        command = unreadable(str(error), fields)
    return Entry(number, at, command, record)


def _time(written: object, previous_at: int) -> int:
    if written is None:
        return previous_at
    try:
        return parse_time(written)
    except ValueError:
        # A date alone is too vague for a clock.
        if not isinstance(written, str) or ":" not in written:
            raise
    try:
        return parse_time(read_time(written).isoformat())
    except ValueError as error:
        raise ValueError(f"at {error}") from None


def _second_reading(
    fields: dict[str, Any], refusal: Unreadable, record: bytes
) -> tuple[Command | Unreadable, bytes]:
    strict = respelled(fields)
    if strict is None:
        return refusal, record
    command = decode_command(strict)
    return command, record if isinstance(command, Unreadable) else encode(command)


def _raw_entry(number: int, at: int, fields: dict[str, Any]) -> Entry | None:
    if "raw" not in fields:
        return None
    try:
        line = msgspec.convert({**fields, "at": at}, RawLine)
    except (msgspec.ValidationError, UnicodeError):
        return None
    return Entry(number, at, decode_command(line.raw), line.raw, line.misplaced, is_raw=True)
