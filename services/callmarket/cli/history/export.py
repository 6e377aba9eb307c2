"""`callmarket export`."""

import sys
from contextlib import aclosing
from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.display.meter import Meter
from callmarket.cli.display.sentences import printable
from callmarket.cli.history.logs import open_log
from callmarket.cli.options import FROM_ENVIRONMENT, Servers
from callmarket.cli.running import run_async
from callmarket.replay.excerpt import Excerpt
from callmarket.replay.export import line_of


def export(
    *,
    product: Annotated[str | None, Parameter(help="Only this product's commands.")] = None,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    with Meter("Exporting") as meter:
        run_async(_print(Excerpt(log=open_log(None, servers, meter), product=product), meter))


async def _print(excerpt: Excerpt, meter: Meter) -> None:
    is_terminal = sys.stdout.isatty()
    async with aclosing(excerpt.entries()) as entries:
        async for entry in entries:
            line = line_of(entry)
            if is_terminal:
                meter.make_way()
                print(printable(line.decode()))
            else:
                sys.stdout.buffer.write(line + b"\n")
    sys.stdout.flush()
