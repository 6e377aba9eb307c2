"""Making trades, and cancelling what is open.

An incoming order trades with the best opposing price first, at the resting price, level by level.
Each resting order that gets lots makes one trade.
"""

from callmarket.matching.accounts import Accounts
from callmarket.matching.allocation import Fill, Priorities, allocate
from callmarket.matching.instruments import Instrument
from callmarket.matching.journal import Journal
from callmarket.matching.level import UNQUALIFIED, Order
from callmarket.matching.self_match import own_orders, stops
from callmarket.messages.editions import FIRST
from callmarket.messages.events import (
    CancelCause,
    CancelReason,
    FuturesFill,
    OrderCancelled,
    Step,
    Trade,
    Via,
)


class Trading:
    def __init__(self, priorities: Priorities, accounts: Accounts, journal: Journal) -> None:
        self.priorities = priorities
        self._accounts = accounts
        self._journal = journal
        # Each quote with its lots and its trades, since protection last looked.
        self.quote_fills: list[tuple[Instrument, Order, int, int]] = []

    def sweep(self, instrument: Instrument, incoming: Order) -> None:
        """Trade an order that is not in the book, as far as its limit and its word allow."""
        opposite = instrument.book.opposite(incoming)
        level = opposite.best_within(incoming.price.value)
        if level is None:
            return
        fills: list[Fill] = []
        wanted, is_stopped = incoming.open, False
        while level is not None and incoming.open:
            if incoming.qualifiers is not UNQUALIFIED and (own := own_orders(level, incoming)):
                is_stopped = stops(incoming, own, self._accounts.of(incoming.participant))
                if is_stopped:
                    break
                for order in own:
                    self.cancel(instrument, order, None, "self_match")
                level = opposite.best_within(incoming.price.value)
                continue
            for fill in allocate(level, incoming.open, self.priorities):
                incoming.open -= fill.lots
                fills.append(fill)
            opposite.drop_if_empty(level)
            level = opposite.best_within(incoming.price.value)
        futures_by_leg = [hedge.for_sweep(fills) for hedge in instrument.hedges]
        for index, fill in enumerate(fills):
            futures = tuple([leg[index] for leg in futures_by_leg]) if futures_by_leg else ()
            self._record(instrument, incoming, fill.resting, fill.lots, "book", fill.steps, futures)
            self._note_fill(instrument, fill.resting, fill.lots, 1)
        if fills:
            self._note_fill(instrument, incoming, wanted - incoming.open, len(fills))
        if is_stopped:
            self.cancel(instrument, incoming, None, "self_match")

    def cancel(
        self,
        instrument: Instrument,
        order: Order,
        command_id: str | None,
        cause: CancelCause | None = None,
        reason: CancelReason = "requested",
    ) -> None:
        """Cancel what is open of an order, whether or not it rests."""
        journal, lots = self._journal, order.open
        journal.record(
            OrderCancelled(
                journal.product,
                journal.now,
                journal.next_seq(),
                order.participant,
                order.id,
                order.instrument,
                order.side,
                order.price.text,
                lots,
                reason,
                command_id,
                cause,
            )
        )
        instrument.book.reduce(order, lots)
        account = self._accounts.by_participant[order.participant]
        account.note_open(instrument, order.side, -lots)
        del account.open_orders[order.id]

    def cross(
        self, instrument: Instrument, bid: Order, offer: Order, lots: int, via: Via, before: int
    ) -> None:
        """Trade a cross's legs with each other, which have crossed `before` lots already."""
        futures = tuple([hedge.for_cross(before, lots) for hedge in instrument.hedges])
        self._record(instrument, bid, offer, lots, via, {}, futures)
        for leg in (bid, offer):
            instrument.book.reduce(leg, lots)
            self._note_fill(instrument, leg, lots, 1)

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
        journal = self._journal
        journal.record(
            Trade(
                journal.product,
                journal.now,
                journal.next_seq(),
                journal.next_trade(),
                instrument.symbol,
                resting.price.text,
                lots,
                bid.participant,
                bid.id,
                offer.participant,
                offer.id,
                via,
                steps,
                futures,
                instrument.is_option,
                incoming.side if via == "book" else None,
                bid.qualifiers.account,
                offer.qualifiers.account,
                () if journal.edition == FIRST else instrument.options,
            )
        )

    def _note_fill(self, instrument: Instrument, order: Order, lots: int, trades: int) -> None:
        account = self._accounts.by_participant[order.participant]
        account.note_fill(instrument, order.side, lots)
        if not order.open:
            del account.open_orders[order.id]
        if order.qualifiers.is_quote:
            self.quote_fills.append((instrument, order, lots, trades))
