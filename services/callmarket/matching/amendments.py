"""Amending a product's ticks or rules, from the next session's opening. Amendments add up."""

from msgspec.structs import asdict, replace

from callmarket.matching.definitions import checked_above_zero, checked_rules, checked_ticks
from callmarket.messages.commands import AmendProduct
from callmarket.messages.events import ProductDefined


def amended(terms: ProductDefined, command: AmendProduct) -> ProductDefined:
    ticks, futures_tick, rules = terms.ticks, terms.futures_tick, terms.rules
    if command.ticks is not None:
        ticks = checked_ticks(command.ticks)
    if command.futures_tick is not None:
        futures_tick = checked_above_zero("futures_tick", command.futures_tick)
    if command.rules is not None:
        named = {name: each for name, each in asdict(command.rules).items() if each is not None}
        rules = checked_rules(replace(rules, **named))
    return replace(terms, ticks=ticks, futures_tick=futures_tick, rules=rules)
