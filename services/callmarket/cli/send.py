"""`callmarket send`."""

import sys

from callmarket.cli.options import FROM_ENVIRONMENT, InputFile, Servers
from callmarket.cli.running import run_async
from callmarket.files.command_file import read_command_file
from callmarket.streams.sender import send_records


def send(file: InputFile, /, *, servers: Servers = FROM_ENVIRONMENT) -> None:
    records = (
        (entry.command.product, entry.record)
        for entry in read_command_file(file)
        if not entry.is_misplaced
    )
    count = run_async(send_records(servers.settings(), records))
    print(f"Sent {count} commands.", file=sys.stderr)
