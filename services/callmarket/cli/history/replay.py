"""`callmarket replay`."""

from contextlib import aclosing
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from cyclopts import Parameter, validators

from callmarket.cli.display.meter import Meter
from callmarket.cli.display.output import printer
from callmarket.cli.history.logs import (
    ALL_DATES,
    TIME_FORMS,
    DateFlags,
    LogFile,
    moment,
    open_excerpt,
)
from callmarket.cli.history.what_if import NO_CHANGE, ChangeFlags, DifferencePrinter
from callmarket.cli.options import FROM_ENVIRONMENT, AsJson, Edition, Servers
from callmarket.cli.running import run_async
from callmarket.errors import CallmarketError
from callmarket.messages.wire import encode
from callmarket.replay.excerpt import Excerpt
from callmarket.replay.selection import Selection
from callmarket.replay.what_if.changes import Changes
from callmarket.replay.what_if.twins import what_if


@Parameter(name="*", group="Which part")
@dataclass(frozen=True, kw_only=True)
class Part:
    product: Annotated[str | None, Parameter(help="Play only this product.")] = None
    until: Annotated[str | None, Parameter(help=f"The last time to play: {TIME_FORMS}.")] = None
    until_offset: Annotated[
        int | None,
        Parameter(
            validator=validators.Number(gte=0),
            help="The last offset to play in each partition, or the last line of a file.",
        ),
    ] = None
    since: Annotated[str | None, Parameter(help="Show only what is from this time on.")] = None
    instrument: Annotated[str | None, Parameter(help="Show only what names this symbol.")] = None
    verdict: Annotated[
        Literal["stands", "adjusted", "flagged", "unchecked"] | None,
        Parameter(help="Show only these verdicts; with a change, only what would become of them."),
    ] = None


WHOLE_LOG = Part()


def replay(
    file: LogFile = None,
    /,
    *,
    part: Part = WHOLE_LOG,
    dates: DateFlags = ALL_DATES,
    change: ChangeFlags = NO_CHANGE,
    edition: Edition = None,
    as_json: AsJson = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    changes, until = change.checked(), moment("--until", part.until, ends_day=True)
    if until is not None and part.until_offset is not None:
        raise CallmarketError("give --until or --until-offset, not both")
    since = moment("--since", part.since) or 0
    if until is not None and since > until:
        raise CallmarketError("--since must not be later than --until")
    selection = Selection(since, part.instrument, part.verdict and f"trade_{part.verdict}")

    async def play(meter: Meter) -> None:
        whole = await open_excerpt(file, servers, meter, part.product, dates, edition)
        excerpt = replace(whole, until=until, until_offset=part.until_offset)
        if changes is None:
            await _print_messages(excerpt, selection, as_json, meter)
        else:
            await _print_differences(excerpt, changes, selection, as_json, meter)

    with Meter("Replaying") as meter:
        run_async(play(meter))


async def _print_messages(
    excerpt: Excerpt, selection: Selection, as_json: bool, meter: Meter
) -> None:
    selection.note_markets(exchange := excerpt.exchange())
    with printer(as_json) as output:
        async with aclosing(excerpt.play(exchange)) as steps:
            async for messages in steps:
                selection.note(messages)
                for message in filter(selection.includes, messages):
                    if excerpt.product not in (None, message.product):
                        continue
                    meter.make_way()
                    output.print(encode(message))
    selection.require_instrument()


async def _print_differences(
    excerpt: Excerpt, changes: Changes, selection: Selection, as_json: bool, meter: Meter
) -> None:
    output = DifferencePrinter(as_json)
    async with aclosing(what_if(excerpt, changes, selection)) as differences:
        async for difference in differences:
            meter.make_way()
            output.print(difference)
    meter.make_way()
    output.print_totals()
