"""The matcher: every product on one log. Products never affect each other."""

from typing import cast

from callmarket.matching.definitions import (
    checked_above_zero,
    checked_no_bust,
    checked_rules,
    checked_ticks,
)
from callmarket.matching.market import Market, rejected
from callmarket.matching.rejection import Rejection
from callmarket.messages.commands import Command, DefineProduct, Logged, StartEdition, Unreadable
from callmarket.messages.editions import FIRST, NEWEST
from callmarket.messages.events import EditionStarted, Event, ProductDefined
from callmarket.messages.terms import Rules


class Matcher:
    def __init__(self, edition: int = NEWEST) -> None:
        self.edition = edition
        # If it is from a snapshot of 0.1.0's, which lacks what later editions' rules need.
        self.is_partial = False
        self.markets: dict[str, Market] = {}

    def apply(self, command: Logged, at: int) -> list[Event]:
        """The events that a command causes at a time, in milliseconds since the epoch."""
        product = command.product
        market = None if product is None else self.markets.get(product)
        if market is not None:
            return market.apply(cast("Command | Unreadable", command), at)
        if isinstance(command, StartEdition):
            return self._start(command.edition, at)
        try:
            return [self._define(command, at)]
        except Rejection as rejection:
            return [rejected(command, rejection, at)]

    def refuse_misplaced(self, command: Logged, at: int) -> list[Event]:
        """Answer a command that is on another partition than its product, which never sees it."""
        detail = (
            f"{command.product} belongs on another partition; key the record by product and use"
            " Java's partitioner (in librdkafka and kcat: partitioner=murmur2_random)"
        )
        return [rejected(command, Rejection("wrong_partition", detail), at)]

    def next_deadlines(self) -> dict[str, int]:
        """When each product with a deadline next needs its clock moved."""
        deadlines = {product: market.next_deadline() for product, market in self.markets.items()}
        return {product: due for product, due in deadlines.items() if due is not None}

    def _start(self, edition: int, at: int) -> list[Event]:
        self.edition = edition
        for market in self.markets.values():
            market.journal.edition = edition
        # The first edition has no announcement: a log that says nothing is of it.
        return [] if edition == FIRST else [EditionStarted(at, edition)]

    def _define(self, command: Command | Unreadable, at: int) -> ProductDefined:
        """Define a product, which is all that can be done with an unknown one."""
        if isinstance(command, Unreadable):
            raise Rejection("malformed", command.detail)
        if not isinstance(command, DefineProduct):
            raise Rejection("unknown_product", f"send a define_product for {command.product} first")
        definition = ProductDefined(
            product=command.product,
            at=at,
            seq=1,
            ticks=checked_ticks(command.ticks),
            futures_tick=checked_above_zero("futures_tick", command.futures_tick),
            no_bust=checked_no_bust(command.no_bust),
            rules=checked_rules(command.rules or Rules()),
            id=command.id,
            operator=command.operator,
        )
        market = self.markets[command.product] = Market(definition)
        market.journal.edition = self.edition
        if command.once:
            market.once.note_applied(command)
        return definition
