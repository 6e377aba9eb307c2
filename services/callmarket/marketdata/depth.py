"""Orders and trades, as changes to price levels.

An incoming order is shown only once it has traded all that it can, so the published book is never
crossed. That moment needs no event: it comes when the order is filled or reaches no more levels.
One that may not rest is never shown.
"""

from typing import Final

from callmarket.marketdata.view import ProductView
from callmarket.messages import events
from callmarket.messages.kinds import LEVEL
from callmarket.messages.market_data import MarketData
from callmarket.messages.values import Side
from callmarket.projections.order import OpenOrder, OrdersState
from callmarket.projections.orders import OpenOrders

_SIDES: Final[tuple[Side, Side]] = ("buy", "sell")

_Cause = (
    events.OrderAccepted
    | events.OrderReplaced
    | events.OrderCancelled
    | events.Trade
    | events.CrossExposed
)


class Depth:
    """Each method changes the view's books, and appends the messages that say so."""

    def __init__(
        self, view: ProductView, orders: OrdersState, incoming: list[str] | None = None
    ) -> None:
        self._view = view
        self._books = view.books
        self._orders = OpenOrders(orders)
        self._incoming = [] if incoming is None else incoming

    def accept(self, event: events.OrderAccepted, out: list[MarketData]) -> None:
        order = self._orders.accept(event)
        side, price = event.side, event.price
        if not order.may_rest or self._would_trade(event.instrument, side, price):
            self._incoming[:] = event.participant, event.order
        else:
            self._change(event, side, price, event.quantity, out)

    def replace(self, event: events.OrderReplaced, out: list[MarketData]) -> None:
        order = self._orders.get(event.participant, event.order)
        will_trade = not event.keeps_priority and self._would_trade(
            event.instrument, event.side, event.price
        )
        if will_trade or event.price != order.price:
            self._change(event, event.side, order.price, -order.open, out)
            if not will_trade:
                self._change(event, event.side, event.price, event.open, out)
        elif event.open != order.open:
            self._change(event, event.side, event.price, event.open - order.open, out)
        self._orders.replace(event)
        if will_trade:
            self._incoming[:] = event.participant, event.order

    def cancel(self, event: events.OrderCancelled, out: list[MarketData]) -> None:
        is_held = self._orders.cancel(event).is_held
        if self._incoming and self._incoming == [event.participant, event.order]:
            self._incoming.clear()
        elif not is_held:
            self._change(event, event.side, event.price, -event.quantity, out)
            if self._incoming:
                # This one was in its way, and may have been all that it reached.
                incoming = self._orders.get(self._incoming[0], self._incoming[1])
                self._settle(event, _opposite(event.side), incoming, out)

    def trade(self, trade: events.Trade, out: list[MarketData]) -> None:
        bid, offer = self._orders.fill(trade)
        aggressor = trade.aggressor
        if aggressor is not None:
            self._sweep(trade, aggressor, bid if aggressor == "buy" else offer, out)
        elif not bid.is_held:
            for side in _SIDES:
                self._change(trade, side, trade.price, -trade.quantity, out)

    def hold(self, cross: events.CrossEntered) -> None:
        self._orders.hold(cross)

    def complete(self, cross: events.CrossCompleted) -> None:
        self._orders.complete(cross)

    def expose(self, cross: events.CrossExposed, out: list[MarketData]) -> None:
        self._orders.expose(cross)
        for side, lots in zip(_SIDES, (cross.bid_open, cross.offer_open), strict=True):
            if lots:
                self._change(cross, side, cross.price, lots, out)

    def _sweep(
        self, trade: events.Trade, side: Side, incoming: OpenOrder, out: list[MarketData]
    ) -> None:
        """A level is published once, after the incoming order's last trade there."""
        resting_side = _opposite(side)
        left = self._books[trade.instrument].ladder(resting_side).add(trade.price, -trade.quantity)
        if not left or not incoming.open:
            self._publish(trade, resting_side, trade.price, left, out)
            self._settle(trade, side, incoming, out)

    def _settle(
        self, cause: _Cause, side: Side, incoming: OpenOrder, out: list[MarketData]
    ) -> None:
        """Show what is left of an incoming order, once it can trade no more."""
        if not incoming.open:
            self._incoming.clear()
        elif (
            incoming.may_rest
            and not incoming.is_held
            and not self._would_trade(cause.instrument, side, incoming.price)
        ):
            self._incoming.clear()
            self._change(cause, side, incoming.price, incoming.open, out)

    def _would_trade(self, instrument: str, side: Side, limit: str) -> bool:
        return self._books[instrument].ladder(_opposite(side)).reaches(limit)

    def _change(
        self, cause: _Cause, side: Side, price: str, lots: int, out: list[MarketData]
    ) -> None:
        now = self._books[cause.instrument].ladder(side).add(price, lots)
        self._publish(cause, side, price, now, out)

    def _publish(
        self, cause: _Cause, side: Side, price: str, lots: int, out: list[MarketData]
    ) -> None:
        self._view.seq = seq = self._view.seq + 1
        out.append(LEVEL(cause.product, cause.at, seq, cause.instrument, side, price, lots))


def _opposite(side: Side) -> Side:
    return "sell" if side == "buy" else "buy"
