"""The naive model's trading: one flat list of orders, searched afresh for every question."""

from dataclasses import dataclass
from fractions import Fraction as F
from itertools import count
from math import floor

from tests.model.naive_allocation import allocate, share_futures
from tests.model.naive_prices import half_up


@dataclass(eq=False)
class Order:
    participant: str
    id: str
    instrument: str
    side: str
    price: F
    open: int
    filled: int = 0
    age: int | None = None  # None while outside the book
    time_in_force: str = "day"
    self_match: str = "allow"
    account: str | None = None
    terminal: str | None = None
    is_quote: bool = False


@dataclass(eq=False)
class Cross:
    id: str
    bid: Order
    offer: Order
    improves: bool
    due: int
    turn: int  # of the command that entered it
    crossed: int = 0
    is_abandoned: bool = False


class Book:
    def __init__(self, product):
        self.product = product
        self.orders = []
        self.crosses = []
        self.ages = count()
        self.trade_numbers = count(1)

    def resting(self, instrument, side):
        return [
            o
            for o in self.orders
            if o.open and o.age is not None and (o.instrument, o.side) == (instrument, side)
        ]

    def open_orders(self, participant, terminal=None):
        mine = [o for o in self.orders if o.open and o.participant == participant]
        return [o for o in mine if terminal in (None, o.terminal)]

    def is_leg(self, order):
        return any(order in (cross.bid, cross.offer) for cross in self.crosses)

    def arrive(self, order):
        order.age = None
        if order.time_in_force == "fok" and self.lots_within_reach(order) < order.open:
            self.product.cancel(order, "unfilled")
        elif self.sweep(order) == "stopped":
            self.product.cancel(order, "self_match")
        elif order.open and order.time_in_force != "day":
            self.product.cancel(order, "unfilled")
        order.age = next(self.ages)

    def levels(self, incoming):
        """The opposing levels within its price, best first, and each oldest first."""
        way = 1 if incoming.side == "buy" else -1
        opposing = self.resting(incoming.instrument, "sell" if way == 1 else "buy")
        opposing.sort(key=lambda o: o.age)
        prices = {o.price for o in opposing if way * o.price <= way * incoming.price}
        return [[o for o in opposing if o.price == p] for p in sorted(prices, reverse=way == -1)]

    def must_avoid(self, incoming, level):
        if incoming.self_match == "allow":
            return []
        return [o for o in level if o.participant == incoming.participant]

    def stops_at(self, incoming, level):
        own = self.must_avoid(incoming, level)
        return any(incoming.self_match == "cancel_incoming" or self.is_leg(o) for o in own)

    def lots_within_reach(self, incoming):
        lots = 0
        for level in self.levels(incoming):
            if self.stops_at(incoming, level):
                break
            lots += sum(o.open for o in level if o not in self.must_avoid(incoming, level))
        return lots

    def sweep(self, incoming):
        fills, outcome = [], "done"
        for level in self.levels(incoming):
            if not incoming.open:
                break
            if self.stops_at(incoming, level):
                outcome = "stopped"
                break
            for own in self.must_avoid(incoming, level):
                self.product.cancel(own, "self_match")
            others = [o for o in level if o.open]
            shares = allocate(others, incoming.open, self.product.shares, self.product.rules)
            for resting, steps in zip(others, shares, strict=True):
                if steps:
                    fills.append((resting, sum(steps.values()), steps))
                    fill(sum(steps.values()), resting, incoming)
        self.report(incoming, fills)
        return outcome

    def report(self, incoming, fills):
        buys = incoming.side == "buy"
        sizes, ages = [lots for _, lots, _ in fills], [o.age for o, _, _ in fills]
        legs = self.product.futures_legs(incoming.instrument)
        for i, (resting, lots, steps) in enumerate(fills):
            futures = [(name, price, share_futures(sizes, ages, d)[i]) for name, d, price in legs]
            bid, offer = (incoming, resting) if buys else (resting, incoming)
            self.trade(bid, offer, resting.price, lots, "book", steps, futures)

    def enter_cross(self, name, bid, offer):
        improves = all(o.price < bid.price for o in self.resting(bid.instrument, "buy")) and all(
            o.price > bid.price for o in self.resting(bid.instrument, "sell")
        )
        self.orders += [bid, offer]
        due = self.product.clock + self.product.rules["cross_hold_ms"]
        self.crosses.append(Cross(name, bid, offer, improves, due, self.product.turn))
        return improves

    def expose(self, cross):
        bid, offer, rules = cross.bid, cross.offer, self.product.rules
        bettered = [o for o in self.resting(bid.instrument, "buy") if o.price > bid.price]
        bettered += [o for o in self.resting(bid.instrument, "sell") if o.price < bid.price]
        if cross.improves and not bettered:
            self.cross(cross, F(rules["cross_priority_share"]), "cross_priority")
        self.sweep(bid)
        self.sweep(offer)
        self.cross(cross, F(rules["cross_share"]), "cross_share")
        bid.age, offer.age = next(self.ages), next(self.ages)
        cross.due += rules["cross_expose_ms"]
        self.product.say("cross_exposed", cross=cross.id, bid_open=bid.open, offer_open=offer.open)

    def complete(self, cross):
        self.cross(cross, 1, "cross_final")
        self.end(cross)
        if cross.is_abandoned:
            self.cancel_legs(cross, "timeout")

    def end(self, cross, cancelled=None):
        self.crosses.remove(cross)
        who = cross.bid.participant
        self.product.say("cross_completed", cross=cross.id, participant=who, cancelled=cancelled)

    def cancel_legs(self, cross, cause):
        for leg in (cross.bid, cross.offer):
            if leg.open:
                self.product.cancel(leg, cause)

    def cross(self, cross, share, via):
        lots = floor(share * min(cross.bid.open, cross.offer.open))
        if not lots:
            return
        futures = []
        for name, delta, price in self.product.futures_legs(cross.bid.instrument):
            before = half_up(cross.crossed * abs(delta))
            size = half_up((cross.crossed + lots) * abs(delta)) - before
            futures.append((name, price, size if delta > 0 else -size))
        cross.crossed += lots
        fill(lots, cross.bid, cross.offer)
        self.trade(cross.bid, cross.offer, cross.bid.price, lots, via, {}, futures)

    def trade(self, bid, offer, price, lots, via, steps, futures):
        trade = self.product.say(
            "trade",
            trade=next(self.trade_numbers),
            instrument=bid.instrument,
            price=price,
            quantity=lots,
            buyer=bid.participant,
            buy_order=bid.id,
            seller=offer.participant,
            sell_order=offer.id,
            buy_account=bid.account,
            sell_account=offer.account,
            via=via,
            allocation=steps,
            futures=[{"instrument": i, "price": p, "quantity": n} for i, p, n in sorted(futures)],
            triggers_conditional_orders=":" not in bid.instrument,
        )
        self.product.last_traded_on = self.product.trade_date
        for order in (bid, offer):
            self.product.limits.count_fill(order, lots)
            self.product.protection.count_fill(order, lots)
        self.product.desk.first_verdict(trade)


def fill(lots, *orders):
    for order in orders:
        order.open -= lots
        order.filled += lots
