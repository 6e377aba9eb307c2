"""`callmarket send`."""

import sys
from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.options import FROM_ENVIRONMENT, Encoding, InputFile, Servers
from callmarket.cli.running import run_async
from callmarket.files.checked_records import checked_records
from callmarket.streams.sender import send_records


def send(
    file: InputFile,
    /,
    *,
    encoding: Encoding = None,
    allow_malformed: Annotated[
        bool, Parameter(negative="", help="Send unreadable lines too, for the matcher to reject.")
    ] = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    settings = servers.settings()
    with checked_records(file, encoding, allow_malformed=allow_malformed) as records:
        count = run_async(send_records(settings, records))
    print(f"Sent {count} commands.", file=sys.stderr)
    if records.misplaced:
        print(f"Left out {records.misplaced} that were on a wrong partition.", file=sys.stderr)
