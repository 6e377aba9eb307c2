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


@dataclass(eq=False)
class Cross:
    id: str
    bid: Order
    offer: Order
    improves: bool
    due: int
    crossed: int = 0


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

    def is_leg(self, order):
        return any(order in (cross.bid, cross.offer) for cross in self.crosses)

    def arrive(self, order):
        order.age = None
        self.sweep(order)
        order.age = next(self.ages)

    def sweep(self, incoming):
        buys = incoming.side == "buy"
        fills = []
        while incoming.open:
            within = [
                o
                for o in self.resting(incoming.instrument, "sell" if buys else "buy")
                if (o.price <= incoming.price if buys else o.price >= incoming.price)
            ]
            if not within:
                break
            best = (min if buys else max)(o.price for o in within)
            level = sorted((o for o in within if o.price == best), key=lambda o: o.age)
            shares = allocate(level, incoming.open, self.product.shares, self.product.rules)
            for resting, steps in zip(level, shares, strict=True):
                if steps:
                    fills.append((resting, sum(steps.values()), steps))
                    fill(sum(steps.values()), resting, incoming)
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
        self.crosses.append(Cross(name, bid, offer, improves, due))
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
        self.crosses.remove(cross)
        self.product.say("cross_completed", cross=cross.id, participant=cross.bid.participant)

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
            via=via,
            allocation=steps,
            futures=[{"instrument": i, "price": p, "quantity": n} for i, p, n in sorted(futures)],
            triggers_conditional_orders=":" not in bid.instrument,
        )
        self.product.desk.first_verdict(trade)


def fill(lots, *orders):
    for order in orders:
        order.open -= lots
        order.filled += lots
