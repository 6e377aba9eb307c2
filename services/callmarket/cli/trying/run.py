"""`callmarket run`."""

from collections.abc import Iterator

from callmarket.cli.display.output import printer, say
from callmarket.cli.options import AsJson, Edition, Encoding, InputFile
from callmarket.files.command_file import Entry, read_command_file
from callmarket.files.faults import Faults
from callmarket.messages.commands import Unreadable
from callmarket.messages.wire import encode
from callmarket.replay import offline


def run(
    file: InputFile,
    /,
    *,
    encoding: Encoding = None,
    edition: Edition = None,
    as_json: AsJson = False,
) -> None:
    faults = Faults(file)
    with printer(as_json) as output:
        for message in offline.run(_noting(read_command_file(file, encoding, edition), faults)):
            output.print(encode(message))
    # An event cannot say where in the file its command stood.
    if account := faults.account("rejected as malformed"):
        say(f"callmarket: {account}")


def _noting(entries: Iterator[Entry], faults: Faults) -> Iterator[Entry]:
    for entry in entries:
        if isinstance(entry.command, Unreadable) and not entry.is_raw:
            faults.add(entry.line, entry.command.detail)
        yield entry
