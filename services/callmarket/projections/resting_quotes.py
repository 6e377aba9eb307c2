"""Who has a quote in which of one product's instruments."""

from callmarket.messages import events
from callmarket.projections.order import OrdersState


class RestingQuotes:
    def __init__(self, orders: OrdersState) -> None:
        # By participant and instrument, the open lots of each quote.
        self._lots: dict[tuple[str, str], dict[str, int]] = {}
        for own in orders.values():
            for order in own.values():
                if order.is_quote:
                    self._add(order.participant, order.instrument, order.id, order.open)

    def has_any(self, participant: str, instrument: str) -> bool:
        return (participant, instrument) in self._lots

    def accept(self, event: events.OrderAccepted) -> None:
        if event.is_quote:
            self._add(event.participant, event.instrument, event.order, event.quantity)

    def replace(self, event: events.OrderReplaced) -> None:
        own = self._lots.get((event.participant, event.instrument)) if self._lots else None
        if own is not None and event.order in own:
            own[event.order] = event.open

    def cancel(self, event: events.OrderCancelled) -> None:
        if self._lots:
            self._reduce(event.participant, event.instrument, event.order, event.quantity)

    def fill(self, trade: events.Trade) -> None:
        if self._lots:
            self._reduce(trade.buyer, trade.instrument, trade.buy_order, trade.quantity)
            self._reduce(trade.seller, trade.instrument, trade.sell_order, trade.quantity)

    def _add(self, participant: str, instrument: str, order: str, lots: int) -> None:
        self._lots.setdefault((participant, instrument), {})[order] = lots

    def _reduce(self, participant: str, instrument: str, order: str, lots: int) -> None:
        own = self._lots.get((participant, instrument))
        if own is not None and order in own:
            own[order] -= lots
            if not own[order]:
                del own[order]
            if not own:
                del self._lots[participant, instrument]
