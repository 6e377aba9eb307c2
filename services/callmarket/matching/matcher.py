"""The matcher: every product on one log. Products never affect each other."""

from typing import cast

from callmarket.matching.definitions import (
    checked_above_zero,
    checked_no_bust,
    checked_rules,
    checked_ticks,
)
from callmarket.matching.failures import not_applied
from callmarket.matching.market import Market, rejected
from callmarket.matching.rejection import Rejection
from callmarket.messages.commands import (
    Command,
    DefineProduct,
    Failure,
    Logged,
    StartEdition,
    Unreadable,
)
from callmarket.messages.editions import FIRST, NEWEST
from callmarket.messages.events import EditionStarted, Event, ProductDefined
from callmarket.messages.failures import kind_of
from callmarket.messages.kinds import FAILURE
from callmarket.messages.terms import Rules


class Matcher:
    def __init__(self, edition: int = NEWEST) -> None:
        self.edition = edition
        # If it is from a snapshot of 0.1.0's, which lacks what later editions' rules need.
        self.is_partial = False
        self.markets: dict[str, Market] = {}
        # Those that have been passed, and by their time all that are known.
        self.failures: list[Failure] = []
        self._foreseen: dict[int, list[Failure]] = {}

    def apply(self, command: Logged, at: int) -> list[Event]:
        """The events that a command causes at a time, in milliseconds since the epoch."""
        if type(command) is FAILURE:
            self.foresee(command)
            return []
        if self._foreseen and (failure := self.foreseen(command, at)):
            return self._fail(command, failure)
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

    def foresee(self, failure: Failure) -> None:
        """It must be known before its command comes. Afterwards it changes nothing."""
        self._foreseen.setdefault(failure.at, []).append(failure)

    def foreseen(self, command: Logged, at: int) -> Failure | None:
        for failure in self._foreseen.get(at, ()):
            if failure == self.failure_of(command, at, freezes=failure.freezes):
                return failure
        return None

    def failure_of(self, command: Logged, at: int, *, freezes: bool) -> Failure | None:
        """What it would be, if this command failed now. None if it could not be confined.

        0.1.0 can still take over a log of the first edition, and would not know a failure.
        """
        product = command.product
        if product is None or self.edition == FIRST:
            return None
        if market := self.markets.get(product):
            return Failure(product, at, kind_of(command), market.journal.last_seq + 1, freezes)
        return Failure(product, at, kind_of(command)) if type(command) is DefineProduct else None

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

    def _fail(self, command: Logged, failure: Failure) -> list[Event]:
        self.failures.append(failure)
        if market := self.markets.get(failure.product):
            return market.fail(command, failure)
        return [rejected(command, not_applied(f"{failure.product} is not defined"), failure.at)]

    def _start(self, edition: int, at: int) -> list[Event]:
        self.edition = edition
        for market in self.markets.values():
            market.journal.edition = edition
        # The first edition has no announcement: a log that says nothing is of it.
        return [] if edition == FIRST else [EditionStarted(at, edition)]

    def _define(self, command: Logged, at: int) -> ProductDefined:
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
