"""`callmarket tail`."""

from contextlib import aclosing
from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.display.output import JsonLines, as_one_line, printer
from callmarket.cli.options import FROM_ENVIRONMENT, AsJson, Servers
from callmarket.cli.running import run_async
from callmarket.streams.consuming.scan import scan
from callmarket.streams.settings import Settings
from callmarket.streams.topics import Topic

Follow = Annotated[
    bool, Parameter(name=["--follow", "-f"], negative="", help="Keep printing what arrives.")
]


def tail(
    topic: Topic,
    /,
    *,
    follow: Follow = False,
    as_json: AsJson = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    settings = servers.settings()
    with printer(as_json) as output:
        run_async(_print_topic(settings, topic, follow, output))


async def _print_topic(settings: Settings, topic: Topic, follow: bool, output: JsonLines) -> None:
    async with aclosing(scan(settings, topic, follow=follow)) as batches:
        async for batch in batches:
            for record in batch.records:
                if topic == "commands":
                    output.print(as_one_line(record.value), record.timestamp)
                else:
                    output.print(record.value)
            output.flush()
