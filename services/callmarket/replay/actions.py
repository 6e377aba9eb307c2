"""Who did what: operators' commands, each with its outcome."""

from collections.abc import AsyncGenerator
from contextlib import aclosing
from dataclasses import dataclass
from typing import Any, Literal

from msgspec import Struct

from callmarket.files.command_file import Entry
from callmarket.index.chronicle import DAY_MS
from callmarket.messages.commands import OperatorCommand, SetFairValue, Tick, Unreadable
from callmarket.messages.events import OrderCancelled, Rejected
from callmarket.messages.reviews import ReviewRefused
from callmarket.messages.shapes import command_shapes
from callmarket.messages.wire import type_of
from callmarket.replay.excerpt import Excerpt
from callmarket.replay.offline import Message
from callmarket.replay.turns import asked_in, turns

FairValues = Literal["summed", "each", "hidden"]

_OPERATORS_TYPES = {
    name for name, shape in command_shapes().items() if issubclass(shape.cls, OperatorCommand)
}


class Action(Struct, tag_field="type", tag="action"):
    """`at` is the command's time in the log. A malformed command may lack any name."""

    product: str | None
    at: int
    operator: str | None
    id: str | None
    command: str | None
    terms: dict[str, Any]
    outcome: Literal["applied", "refused"]
    orders_cancelled: int
    # The event or the review. A tick has none.
    answer: Message | None


class FairValueTotal(Struct, tag_field="type", tag="fair_value_total"):
    """One operator's fair values that were applied, in one product on one day."""

    product: str | None
    operator: str | None
    first_at: int
    last_at: int
    count: int = 0


@dataclass(frozen=True, kw_only=True)
class Wanted:
    operator: str | None = None
    # Any time in the day, which is one of UTC.
    day: int | None = None
    fair_values: FairValues = "summed"


async def actions(excerpt: Excerpt, wanted: Wanted) -> AsyncGenerator[Action | FairValueTotal]:
    """In the log's order, with each day's totals at its end. Close it with `aclosing`."""
    totals: dict[tuple[int, str | None, str | None], FairValueTotal] = {}
    latest_day = 0
    async with aclosing(turns(excerpt)) as played:
        async for entry, messages in played:
            action = entry and _action(entry, messages, wanted)
            if not action:
                continue
            day = action.at // DAY_MS
            if day > latest_day:
                for total in totals.values():
                    yield total
                latest_day, totals = day, {}
            is_summed = wanted.fair_values == "summed" and action.outcome == "applied"
            if is_summed and action.command == type_of(SetFairValue):
                whose = action.product, action.operator
                total = totals.setdefault((day, *whose), FairValueTotal(*whose, action.at, 0))
                total.last_at, total.count = action.at, total.count + 1
            else:
                yield action
    for total in totals.values():
        yield total


def _action(entry: Entry, messages: list[Message], wanted: Wanted) -> Action | None:
    command = entry.command
    if not isinstance(command, OperatorCommand | Unreadable):
        return None
    if wanted.day is not None and entry.at // DAY_MS != wanted.day // DAY_MS:
        return None
    kind, operator, terms = asked_in(entry)
    # The matcher's own ticks name nobody, and nor does a record that may be anyone's.
    if operator is None and (kind == type_of(Tick) or kind not in _OPERATORS_TYPES):
        return None
    if wanted.operator not in (None, operator):
        return None
    if wanted.fair_values == "hidden" and kind == type_of(SetFairValue):
        return None
    answer = messages[-1] if messages else None
    return Action(
        command.product,
        entry.at,
        operator,
        command.id,
        kind,
        terms,
        "refused" if isinstance(answer, Rejected | ReviewRefused) else "applied",
        sum(isinstance(each, OrderCancelled) for each in messages),
        answer,
    )
