"""`callmarket export`."""

import sys
from contextlib import aclosing
from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.display.meter import Meter
from callmarket.cli.display.sentences import printable
from callmarket.cli.history.logs import ALL_DATES, DateFlags, open_excerpt
from callmarket.cli.options import FROM_ENVIRONMENT, Servers
from callmarket.cli.running import run_async
from callmarket.messages.commands import StartEdition
from callmarket.replay.export import excerpt_line, line_of


def export(
    *,
    product: Annotated[str | None, Parameter(help="Only this product's commands.")] = None,
    dates: DateFlags = ALL_DATES,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    with Meter("Exporting") as meter:
        run_async(_print(servers, product, dates, meter))


async def _print(servers: Servers, product: str | None, flags: DateFlags, meter: Meter) -> None:
    excerpt = await open_excerpt(None, servers, meter, product, flags)
    is_terminal = sys.stdout.isatty()

    def write(line: bytes) -> None:
        if is_terminal:
            meter.make_way()
            print(printable(line.decode()))
        else:
            sys.stdout.buffer.write(line + b"\n")

    if (dates := flags.checked()) and not excerpt.is_from_start:
        write(excerpt_line(dates.first, dates.last))
    async with aclosing(excerpt.entries()) as entries:
        async for entry in entries:
            # A file that can be run needs even the sessions whose dates were mistyped.
            is_needed = excerpt.is_from_start or isinstance(entry.command, StartEdition)
            if is_needed or excerpt.shows(entry):
                write(line_of(entry))
    sys.stdout.flush()
