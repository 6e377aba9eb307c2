"""Making trades.

An incoming order trades with the best opposing price first, at the resting price, level by level.
Each resting order that gets lots makes one trade.
"""

from callmarket.matching.accounts import Accounts
from callmarket.matching.allocation import Fill, Priorities, allocate
from callmarket.matching.instruments import Instrument
from callmarket.matching.journal import Journal
from callmarket.matching.level import Order
from callmarket.messages.events import FuturesFill, Step, Trade, Via


class Trading:
    def __init__(self, priorities: Priorities, accounts: Accounts, journal: Journal) -> None:
        self.priorities = priorities
        self._accounts = accounts
        self._journal = journal

    def sweep(self, instrument: Instrument, incoming: Order) -> None:
        """Trade an order that is not in the book, as far as its limit allows."""
        opposite = instrument.book.opposite(incoming)
        level = opposite.best_within(incoming.price.value)
        if level is None:
            return
        fills: list[Fill] = []
        while level is not None and incoming.open:
            for fill in allocate(level, incoming.open, self.priorities):
                incoming.open -= fill.lots
                fills.append(fill)
            opposite.drop_if_empty(level)
            level = opposite.best_within(incoming.price.value)
        futures_by_leg = [hedge.for_sweep(fills) for hedge in instrument.hedges]
        for index, fill in enumerate(fills):
            futures = tuple([leg[index] for leg in futures_by_leg]) if futures_by_leg else ()
            self._record(instrument, incoming, fill.resting, fill.lots, "book", fill.steps, futures)
            self._accounts.forget_if_done(fill.resting)
        self._accounts.forget_if_done(incoming)

    def cross(
        self, instrument: Instrument, bid: Order, offer: Order, lots: int, via: Via, before: int
    ) -> None:
        """Trade a cross's legs with each other, which have crossed `before` lots already."""
        futures = tuple([hedge.for_cross(before, lots) for hedge in instrument.hedges])
        self._record(instrument, bid, offer, lots, via, {}, futures)
        for leg in (bid, offer):
            instrument.book.reduce(leg, lots)
            self._accounts.forget_if_done(leg)

    def _record(
        self,
        instrument: Instrument,
        incoming: Order,
        resting: Order,
        lots: int,
        via: Via,
        steps: dict[Step, int],
        futures: tuple[FuturesFill, ...],
    ) -> None:
        bid, offer = (incoming, resting) if incoming.side == "buy" else (resting, incoming)
        self._journal.record(
            Trade(
                product=self._journal.product,
                at=self._journal.now,
                seq=self._journal.next_seq(),
                trade=self._journal.next_trade(),
                instrument=instrument.symbol,
                price=resting.price.text,
                quantity=lots,
                buyer=bid.participant,
                buy_order=bid.id,
                seller=offer.participant,
                sell_order=offer.id,
                via=via,
                allocation=steps,
                futures=futures,
                triggers_conditional_orders=instrument.is_option,
                aggressor=incoming.side if via == "book" else None,
            )
        )
