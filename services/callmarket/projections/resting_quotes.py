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

    def observe(self, event: object) -> None:
        if type(event) is events.OrderAccepted:
            if event.is_quote:
                self._add(event.participant, event.instrument, event.order, event.quantity)
        elif not self._lots:
            return
        elif type(event) is events.OrderReplaced:
            own = self._lots.get((event.participant, event.instrument), {})
            if event.order in own:
                own[event.order] = event.open
        elif type(event) is events.OrderCancelled:
            self._reduce(event.participant, event.instrument, event.order, event.quantity)
        elif type(event) is events.Trade:
            self._reduce(event.buyer, event.instrument, event.buy_order, event.quantity)
            self._reduce(event.seller, event.instrument, event.sell_order, event.quantity)

    def _add(self, participant: str, instrument: str, order: str, lots: int) -> None:
        self._lots.setdefault((participant, instrument), {})[order] = lots

    def _reduce(self, participant: str, instrument: str, order: str, lots: int) -> None:
        own = self._lots.get((participant, instrument), {})
        if order in own:
            own[order] -= lots
            if not own[order]:
                del own[order]
            if not own:
                del self._lots[participant, instrument]
