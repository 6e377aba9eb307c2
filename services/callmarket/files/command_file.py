"""Command files: JSON Lines, one command a line, each with an optional time `at`.

Blank lines and lines that start with `#` are skipped. A record that is no command travels as
`{"raw": <base64 or null>}`, with `"misplaced": true` if it was on the wrong partition.
"""

import sys
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

import msgspec

from callmarket.errors import CallmarketError
from callmarket.messages.commands import Command, Unreadable
from callmarket.messages.diagnosis import parse_object, unreadable
from callmarket.messages.wire import decode_command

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


def read_command_file(path: Path) -> Iterator[Entry]:
    """The entries of a file, or of standard input if the path is `-`."""
    if str(path) == "-":
        yield from read_commands(sys.stdin.buffer)
        return
    try:
        with path.open("rb") as file:
            yield from read_commands(file)
    except OSError as error:
        raise CallmarketError(f"cannot read {path}: {error.strerror}") from None


def read_commands(lines: Iterable[bytes]) -> Iterator[Entry]:
    at = 0
    for number, line in enumerate(lines, 1):
        record = line.strip()
        if record and not record.startswith(b"#"):
            entry = _entry(number, record, at)
            at = entry.at
            yield entry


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


def _entry(number: int, record: bytes, previous_at: int) -> Entry:
    command = decode_command(record)
    if not isinstance(command, Unreadable):
        if isinstance(command.at, int) and 0 <= command.at <= LAST_MS:
            return Entry(number, command.at, command, record)
        if b'"at"' not in record:
            return Entry(number, previous_at, command, record)
    try:
        fields = parse_object(record)
    except ValueError:
        return Entry(number, previous_at, command, record)
    try:
        at = previous_at if fields.get("at") is None else parse_time(fields["at"])
    except ValueError as error:
        return Entry(number, previous_at, unreadable(str(error), fields), record)
    return _raw_entry(number, at, fields) or Entry(number, at, command, record)


def _raw_entry(number: int, at: int, fields: dict[str, Any]) -> Entry | None:
    if "raw" not in fields:
        return None
    try:
        line = msgspec.convert({**fields, "at": at}, RawLine)
    except (msgspec.ValidationError, UnicodeError):
        return None
    return Entry(number, at, decode_command(line.raw), line.raw, line.misplaced, is_raw=True)
