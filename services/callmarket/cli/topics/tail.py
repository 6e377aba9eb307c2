"""`callmarket tail`."""

from contextlib import aclosing
from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.display.output import JsonLines, as_one_line, printer
from callmarket.cli.history.logs import ALL_DATES, DateFlags
from callmarket.cli.options import FROM_ENVIRONMENT, AsJson, Servers
from callmarket.cli.running import run_async
from callmarket.errors import CallmarketError
from callmarket.replay.past.stretches import TradeDates
from callmarket.replay.past.tailing import values_of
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
    dates: DateFlags = ALL_DATES,
    as_json: AsJson = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    settings, chosen = servers.settings(), dates.checked()
    if follow and chosen and chosen.last:
        raise CallmarketError("--follow never ends, so give it --from alone")
    with printer(as_json) as output:
        if chosen is None:
            run_async(_print_topic(settings, topic, follow, output))
        else:
            run_async(_print_dates(settings, topic, chosen, follow, output))


async def _print_dates(
    settings: Settings, topic: Topic, dates: TradeDates, follow: bool, output: JsonLines
) -> None:
    async with aclosing(values_of(settings, topic, dates, follow=follow)) as values:
        async for each in values:
            if each is None:
                output.flush()
            elif each.at is None:
                output.print(each.value)
            else:
                output.print(as_one_line(each.value), each.at)


async def _print_topic(settings: Settings, topic: Topic, follow: bool, output: JsonLines) -> None:
    async with aclosing(scan(settings, topic, follow=follow)) as batches:
        async for batch in batches:
            for record in batch.records:
                if topic == "commands":
                    output.print(as_one_line(record.value), record.timestamp)
                else:
                    output.print(record.value)
            output.flush()
