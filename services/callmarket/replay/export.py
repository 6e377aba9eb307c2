"""The command log as a command file that gives the same events.

A command is written afresh, with the broker's time for any that it carried. All else goes as a
raw line, byte for byte: a file's reader forgives things that the matcher refused.
"""

from msgspec.structs import replace

from callmarket.files.command_file import Entry, RawLine
from callmarket.messages.commands import Unreadable
from callmarket.messages.values import MAX_COMMAND_BYTES
from callmarket.messages.wire import encode


def line_of(entry: Entry) -> bytes:
    if not entry.is_misplaced and not isinstance(entry.command, Unreadable):
        line = encode(replace(entry.command, at=entry.at))
        # Its time may take a command that was just within the limit over it.
        if len(line) <= MAX_COMMAND_BYTES:
            return line
    return encode(RawLine(at=entry.at, raw=entry.record, misplaced=entry.is_misplaced))
