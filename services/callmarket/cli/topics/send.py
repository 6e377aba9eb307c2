"""`callmarket send`."""

from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.display.output import say
from callmarket.cli.display.sentences import counted
from callmarket.cli.options import FROM_ENVIRONMENT, Edition, Encoding, InputFile, Servers
from callmarket.cli.running import run_async
from callmarket.files.checked_records import CheckedRecords, checked_records
from callmarket.streams.log.layout import edition_if_readable
from callmarket.streams.sending.sender import send_records
from callmarket.streams.settings import Settings


def send(
    file: InputFile,
    /,
    *,
    encoding: Encoding = None,
    edition: Edition = None,
    allow_malformed: Annotated[
        bool, Parameter(negative="", help="Send unreadable lines too, for the matcher to reject.")
    ] = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    settings = servers.settings()
    with checked_records(
        file, encoding, allow_malformed=allow_malformed, edition=edition
    ) as records:
        count = run_async(_send(settings, records))
    say(f"Sent {counted(count, 'command')}.")
    if records.misplaced:
        say(f"Left out {counted(records.misplaced, 'record')} from a wrong partition.")


async def _send(settings: Settings, records: CheckedRecords) -> int:
    edition = await edition_if_readable(settings)
    return await send_records(settings, records.for_edition(edition))
