"""`callmarket book`."""

from typing import Annotated

from cyclopts import Parameter, validators
from rich.table import Table

from callmarket.cli.display.meter import Meter
from callmarket.cli.display.reports import date_and_time, for_people, print_json_lines, show
from callmarket.cli.display.sentences import clock_time
from callmarket.cli.display.tables import table
from callmarket.cli.history.logs import TIME_FORMS, LogFile, Product, moment, on_kafka, open_log
from callmarket.cli.options import FROM_ENVIRONMENT, AsJson, Edition, Servers
from callmarket.cli.running import run_async
from callmarket.replay.excerpt import Excerpt
from callmarket.replay.ladder import Ladder, Rung, ladder, present_ladder
from callmarket.replay.past.questions import of_moment

_TERMINAL_DEPTH = 10
_TERMINAL_QUEUE = 4

Depth = Annotated[
    int | None,
    Parameter(
        validator=validators.Number(gte=1),
        help=f"Levels on each side: {_TERMINAL_DEPTH} in a table, and all in JSON, if not given.",
    ),
]
QueueLength = Annotated[
    int,
    Parameter(
        validator=validators.Number(gte=1), help="Orders to name at each price. JSON has them all."
    ),
]


def book(
    product: Product,
    instrument: Annotated[str, Parameter(help="An option's or a combination's symbol.")],
    /,
    *,
    at: Annotated[str | None, Parameter(help=f"A past moment: {TIME_FORMS}.")] = None,
    depth: Depth = None,
    queue: QueueLength = _TERMINAL_QUEUE,
    file: LogFile = None,
    edition: Edition = None,
    as_json: AsJson = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    until = moment("--at", at)

    async def find(meter: Meter) -> Ladder:
        if file is not None:
            log = open_log(file, servers, meter, edition=edition)
            excerpt = Excerpt(log=log, product=product, until=until, has_ended=True)
            return await ladder(excerpt, instrument)
        settings = on_kafka(servers, edition)
        if until is None:
            return await present_ladder(settings, product, instrument, meter)
        return await ladder(await of_moment(settings, product, until, meter), instrument)

    with Meter("Replaying") as meter:
        found = run_async(find(meter))
    if for_people(as_json):
        _show(f"{product} {instrument}", found, depth or _TERMINAL_DEPTH, queue)
    else:
        levels = [*reversed(found.offers[:depth]), *found.bids[:depth]]
        print_json_lines(filter(None, [*levels, *found.held, found.halted]))


def _show(name: str, found: Ladder, depth: int, queue: int) -> None:
    session = "open" if found.is_open else "closed"
    if found.halted:
        session += ", and trading is halted"
    parts: list[Table | str] = [f"{name} at {date_and_time(found.at)}; the session is {session}."]
    if found.bids or found.offers:
        offers = [(None, r.price, r.lots, _queue(r, queue)) for r in found.offers[:depth]]
        bids = [(r.lots, r.price, None, _queue(r, queue)) for r in found.bids[:depth]]
        columns = [">bid", ">price", ">offer", "queue, oldest first: participant order×lots"]
        parts.append(table(columns, [*reversed(offers), *bids]))
    else:
        parts.append("The book is empty.")
    if max(len(found.bids), len(found.offers)) > depth:
        parts.append(
            f"In all there are {len(found.bids)} bid and {len(found.offers)} offer levels;"
            " --depth shows more."
        )
    if found.held:
        held = [
            (
                f"{each.participant} {each.cross}",
                each.quantity,
                each.price,
                clock_time(each.exposes_at),
            )
            for each in found.held
        ]
        parts.append(table(["cross held outside the book", ">lots", ">price", "until"], held))
    show(*parts)


def _queue(rung: Rung, length: int) -> str:
    first, more = rung.queue[:length], len(rung.queue) - length
    named = ", ".join(f"{each.participant} {each.order}×{each.open}" for each in first)
    return f"{named} and {more:,} more" if more > 0 else named
