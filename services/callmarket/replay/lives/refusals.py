"""The refused commands and mass-quote entries that were about an order."""

from collections.abc import Collection, Iterator
from typing import Any

from msgspec import Struct, to_builtins

from callmarket.files.command_file import Entry
from callmarket.messages import commands
from callmarket.messages.commands import MassQuote, Unreadable
from callmarket.messages.events import MassQuoteAccepted, OrderAccepted, Rejected
from callmarket.messages.wire import type_of
from callmarket.projections.order import OpenOrder
from callmarket.replay.lives.names import Sought
from callmarket.replay.offline import Message
from callmarket.replay.turns import asked_in

_CHANGES = (type_of(commands.ReplaceOrder), type_of(commands.CancelOrder))


class Refusal(Struct, tag_field="type", tag="refusal", omit_defaults=True):
    product: str | None
    at: int
    participant: str
    id: str | None
    # The command's `type`, which a malformed one may lack.
    command: str | None
    terms: dict[str, Any]
    reason: str
    detail: str
    # The number of a mass quote's refused entry.
    entry: int | None = None


def refusals(
    entry: Entry, messages: list[Message], sought: Sought, orders: Collection[OpenOrder]
) -> Iterator[Refusal]:
    """For a command of the participant's, with the orders as they were before it."""
    command, answer = entry.command, messages[-1]
    meant = _entries_meant(command, sought, orders) if isinstance(command, MassQuote) else set()
    if isinstance(answer, Rejected):
        kind, _, terms = asked_in(entry)
        if meant or _is_about(entry, kind, terms, sought, orders):
            sender = answer.product, answer.at, sought.participant, answer.id
            yield Refusal(*sender, kind, terms, answer.reason, answer.detail)
    elif meant and isinstance(command, MassQuote):
        yield from _refused_entries(command, messages, meant)


def _is_about(
    entry: Entry,
    kind: str | None,
    terms: dict[str, Any],
    sought: Sought,
    orders: Collection[OpenOrder],
) -> bool:
    id = entry.command.id
    if kind in _CHANGES and terms.get("order") in (sought.id, *(each.id for each in orders)):
        return True
    if kind == type_of(commands.RequestCross):
        return id in sought.crosses
    if kind == type_of(MassQuote):
        return id in sought.mass_quotes
    return id == sought.id and isinstance(entry.command, commands.PlaceOrder | Unreadable)


def _entries_meant(command: MassQuote, sought: Sought, orders: Collection[OpenOrder]) -> set[int]:
    """Those that the id names, and those that would move one of its quotes."""
    quoted = {
        each.instrument
        for each in orders
        if each.is_quote
        and each.open
        and (each.terminal, each.account) == (command.terminal, command.account)
    }
    return {
        number
        for number, quote in enumerate(command.quotes, 1)
        if quote.instrument in quoted or sought.covers_entry(command.id, number)
    }


def _refused_entries(
    command: MassQuote, messages: list[Message], meant: set[int]
) -> Iterator[Refusal]:
    [answer] = [each for each in messages if isinstance(each, MassQuoteAccepted)]
    made = [each.order for each in messages if isinstance(each, OrderAccepted)]
    applied = {int(order.rsplit("/", 2)[1]) for order in made}
    # A quote that this very command made may be taken away by a later entry of it.
    instruments = {command.quotes[number - 1].instrument for number in meant & applied}
    for refused in answer.refused:
        number = refused.entry
        if number in meant or (refused.instrument in instruments and number > min(meant)):
            yield Refusal(
                answer.product,
                answer.at,
                answer.participant,
                answer.id,
                type_of(command),
                to_builtins(command.quotes[number - 1]),
                refused.reason,
                refused.detail,
                number,
            )
