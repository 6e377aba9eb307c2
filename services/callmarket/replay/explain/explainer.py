"""Following a product's log to a trade, and on to the last review that the trade can get.

The matcher can be asked only between commands, and one command may release several crosses
before its own order trades. The events give the queue at any point within it.
"""

from collections.abc import Iterator
from contextlib import aclosing
from copy import deepcopy
from itertools import groupby, takewhile

from msgspec import Struct

from callmarket.errors import CallmarketError
from callmarket.messages import events
from callmarket.messages.events import Trade
from callmarket.messages.reviews import Review, TradeUnchecked, Verdict
from callmarket.messages.terms import FuturesLeg
from callmarket.projections.catalogue import Catalogue
from callmarket.projections.orders import OpenOrders
from callmarket.projections.terms import Terms
from callmarket.replay.excerpt import Excerpt
from callmarket.replay.explain.allocation import Meeting, Resting, allocation_working
from callmarket.replay.explain.crosses import cross_working
from callmarket.replay.explain.futures import crossed_working, sweep_working
from callmarket.replay.explain.legs import LegWorking
from callmarket.replay.explain.no_bust import no_bust_working
from callmarket.replay.explain.sides import order_of, resting_side
from callmarket.replay.explain.working import Working
from callmarket.replay.offline import Message


class Explanation(Struct):
    trade: Trade
    # None for a cross's trade with itself.
    level: Meeting | None
    lots: list[Working]
    futures: list[Working]
    # In order, each with its working if it is a verdict on the price or has leg prices.
    reviews: list[tuple[Review, list[Working]]] = []
    # What the incoming order's `self_match` cancelled, at any level.
    self_matches: list[events.OrderCancelled] = []


async def explain(excerpt: Excerpt, number: int) -> Explanation:
    """The excerpt must be of one product."""
    follower: _Follower | None = None
    exchange = excerpt.exchange()
    for start in excerpt.starts or ():
        if start.catalogue.terms is not None:
            last = start.reached[start.catalogue.product].trade
            follower = _Follower(deepcopy(start.catalogue), number, last)
    async with aclosing(excerpt.play(exchange)) as steps:
        async for messages in steps:
            if follower is not None:
                follower.follow(messages)
                if follower.is_finished:
                    break
            elif messages and isinstance(messages[0], events.ProductDefined):
                catalogue = Catalogue(messages[0].product, Terms.of(messages[0]))
                follower = _Follower(catalogue, number, 0)
    if follower is None:
        raise CallmarketError(f"the product {excerpt.product!r} is not defined")
    if follower.explanation is None:
        known = f"its trades are 1 to {follower.last}" if follower.last else "it has not traded"
        raise CallmarketError(f"{excerpt.product} has no trade {number}; {known}")
    return follower.explanation


class _Follower:
    def __init__(self, catalogue: Catalogue, number: int, last: int) -> None:
        assert catalogue.terms is not None
        self.explanation: Explanation | None = None
        self.is_finished = False
        self.last = last
        self._number = number
        self._legs: LegWorking | None = None
        self._terms = catalogue.terms
        self._catalogue = catalogue
        self._orders = OpenOrders()

    def follow(self, messages: list[Message]) -> None:
        sweep = next((each for each in _sweeps(messages) if self._is_in(each)), [])
        wanted = next((each for each in sweep if each.trade == self._number), None)
        level = [each for each in sweep if wanted and each.price == wanted.price]
        for message in messages:
            if wanted and message is level[0]:
                self.explanation = (
                    self._of_book_trade(wanted, level, sweep)
                    if wanted.via == "book"
                    else self._of_cross_trade(wanted)
                )
                self.explanation.self_matches = _self_matches(messages, sweep)
                self._legs = LegWorking(wanted, self._terms)
            if not isinstance(message, Review):
                self._orders.observe(message)
                self._catalogue.observe(message)
            self._note(message)

    def _is_in(self, trades: list[Trade]) -> bool:
        return trades[0].trade <= self._number <= trades[-1].trade

    def _note(self, message: Message) -> None:
        match message:
            case Trade():
                self.last = message.trade
            case events.SessionOpened():
                self.is_finished = self.explanation is not None
            case _ if self.explanation and isinstance(message, Review):
                if message.trade == self._number:
                    self.explanation.reviews.append((message, self._working_of(message)))

    def _working_of(self, review: Review) -> list[Working]:
        working: list[Working] = []
        if isinstance(review, Verdict):
            working += no_bust_working(review, self._terms.no_bust, self._terms.ticks())
        if isinstance(review, Verdict | TradeUnchecked) and review.legs and self._legs:
            working += self._legs.of(review)
        return working

    def _of_book_trade(self, trade: Trade, level: list[Trade], sweep: list[Trade]) -> Explanation:
        assert trade.aggressor is not None
        side = resting_side(trade)
        incoming = self._orders.get(*order_of(trade, trade.aggressor))
        fills = {order_of(each, side): (each.allocation, each.trade) for each in level}
        queue = [
            Resting(o.participant, o.id, o.open, *fills.get((o.participant, o.id), ({}, None)))
            for o in self._orders.resting(trade.instrument, side)
            if o.price == trade.price
        ]
        met = Meeting(
            incoming.participant, incoming.id, incoming.side, incoming.open, trade.price, queue
        )
        lots = allocation_working(
            met, self._terms.definition.rules, self._terms.lead_market_makers or {}
        )
        futures = sweep_working(sweep, self._futures_legs(trade))
        return Explanation(trade, met, list(lots), list(futures))

    def _of_cross_trade(self, trade: Trade) -> Explanation:
        bid = self._orders.get(*order_of(trade, "buy"))
        offer = self._orders.get(*order_of(trade, "sell"))
        lots = cross_working(trade, bid.open, offer.open, self._terms.definition.rules)
        futures = crossed_working(trade, bid.crossed, self._futures_legs(trade))
        return Explanation(trade, None, [lots], list(futures))

    def _futures_legs(self, trade: Trade) -> tuple[FuturesLeg, ...]:
        combination = self._catalogue.combinations.get(trade.instrument)
        return () if combination is None else combination.futures


def _sweeps(messages: list[Message]) -> Iterator[list[Trade]]:
    """One command's trades, grouped by incoming order. A cross's with itself each stand alone."""
    for incoming, group in groupby(
        (each for each in messages if not isinstance(each, Review)), _incoming_order
    ):
        if incoming is not None:
            yield [each for each in group if isinstance(each, Trade)]


def _self_matches(messages: list[Message], sweep: list[Trade]) -> list[events.OrderCancelled]:
    """Resting orders are cancelled just before all the trades, and the incoming one just after."""
    around = [each for each in messages if not isinstance(each, Review)]
    first = around.index(sweep[0])
    before = list(takewhile(_is_self_match, reversed(around[:first])))
    after = takewhile(_is_self_match, around[first + len(sweep) :])
    return [each for each in (*reversed(before), *after) if isinstance(each, events.OrderCancelled)]


def _is_self_match(event: Message) -> bool:
    return isinstance(event, events.OrderCancelled) and event.cause == "self_match"


def _incoming_order(event: Message) -> object:
    if not isinstance(event, Trade):
        return None
    return order_of(event, event.aggressor) if event.aggressor else event.trade
