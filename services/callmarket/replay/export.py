"""The command log as a command file that gives the same events.

A command is written afresh, with the broker's time for any that it carried. All else goes as a
raw line, byte for byte: a file's reader forgives things that the matcher refused.
"""

import re
from collections.abc import Iterable, Iterator
from datetime import date

from msgspec.structs import replace

from callmarket.errors import CallmarketError
from callmarket.files.command_file import Entry, RawLine
from callmarket.messages.commands import Unreadable
from callmarket.messages.values import MAX_COMMAND_BYTES
from callmarket.messages.wire import encode

_EXCERPT = re.compile(rb'\{\s*"type"\s*:\s*"excerpt"')


def excerpt_line(first: date | None, last: date | None) -> bytes:
    """Heads an export that lacks earlier commands. It is no command, so `send` refuses the file."""
    return encode({"type": "excerpt", "from": first, "to": last})


def refuse_excerpts(entries: Iterable[Entry]) -> Iterator[Entry]:
    for entry in entries:
        is_malformed = type(entry.command) is Unreadable and not entry.is_raw
        if is_malformed and _EXCERPT.match(entry.record or b""):
            raise CallmarketError(
                "this export has only some trade dates, and cannot be played without the commands"
                " before them. Use `callmarket replay --from DATE --to DATE` on the exchange, or"
                " export from the start"
            )
        yield entry


def line_of(entry: Entry) -> bytes:
    if not entry.is_misplaced and not isinstance(entry.command, Unreadable):
        line = encode(replace(entry.command, at=entry.at))
        # Its time may take a command that was just within the limit over it.
        if len(line) <= MAX_COMMAND_BYTES:
            return line
    return encode(RawLine(at=entry.at, raw=entry.record, misplaced=entry.is_misplaced))
