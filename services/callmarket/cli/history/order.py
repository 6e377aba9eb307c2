"""`callmarket order`."""

import sys
from contextlib import aclosing
from typing import Annotated

from cyclopts import Parameter
from msgspec import json

from callmarket.cli.display.meter import Meter
from callmarket.cli.display.reports import for_people
from callmarket.cli.display.rows import TimedRows
from callmarket.cli.display.sentences import listed, sentence
from callmarket.cli.history.logs import ALL_DATES, DateFlags, LogFile, Product, open_excerpt
from callmarket.cli.options import FROM_ENVIRONMENT, AsJson, Edition, Servers
from callmarket.cli.running import run_async
from callmarket.messages.events import OrderReplaced
from callmarket.messages.wire import encode, type_of
from callmarket.replay.excerpt import Excerpt
from callmarket.replay.lives.life import Step, life
from callmarket.replay.lives.refusals import Refusal
from callmarket.replay.lives.session import OrderSummary

_WIDTHS = {"step": 21, "detail": 0}


def order(
    product: Product,
    participant: Annotated[str, Parameter(help="Whose order it is.")],
    id: Annotated[str, Parameter(help="Of an order, a cross, a leg, a mass quote or a quote.")],
    /,
    *,
    dates: DateFlags = ALL_DATES,
    file: LogFile = None,
    edition: Edition = None,
    as_json: AsJson = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    rows = TimedRows(_WIDTHS) if for_people(as_json) else None

    async def follow(meter: Meter) -> None:
        excerpt = await open_excerpt(file, servers, meter, product, dates, edition)
        await _print(excerpt, participant, id, rows, meter)

    with Meter("Replaying") as meter:
        run_async(follow(meter))


async def _print(
    excerpt: Excerpt, participant: str, id: str, rows: TimedRows | None, meter: Meter
) -> None:
    async with aclosing(life(excerpt, participant, id)) as steps:
        async for step in steps:
            meter.make_way()
            if rows is None:
                sys.stdout.buffer.write(encode(step) + b"\n")
            else:
                rows.print(getattr(step, "at", None), type_of(step), _detail(step))


def _detail(step: Step) -> str:
    if isinstance(step, OrderSummary):
        end = f"cancelled ({step.cause})" if step.cause else step.state
        return f"{step.order} is {end}, with {step.filled} of {step.quantity} lots traded"
    if isinstance(step, Refusal):
        return _refusal(step)
    said = sentence(json.decode(encode(step)))
    if isinstance(step, OrderReplaced):
        said += f"; {step.open} open, priority {'kept' if step.keeps_priority else 'lost'}"
    return said


def _refusal(refusal: Refusal) -> str:
    what = " ".join(filter(None, [refusal.command or "the command", refusal.id]))
    if refusal.entry is not None:
        what += f", entry {refusal.entry}"
    # A whole mass quote is too long for a row.
    if terms := {name: each for name, each in refusal.terms.items() if name != "quotes"}:
        what += f" ({listed(terms)})"
    return f"{what} → {refusal.reason}: {refusal.detail}"
