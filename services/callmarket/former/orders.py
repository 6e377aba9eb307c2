"""0.1.0's other ways of keeping open orders, each now a view of the one projection."""

from msgspec import Struct

from callmarket.gateway.routes.order_view import OpenOrder, shown
from callmarket.messages.values import Side
from callmarket.projections.orders import OpenOrders
from callmarket.replay.explain.sides import OrderKey


class _Following:
    def __init__(self) -> None:
        self._orders = OpenOrders()

    def apply(self, event: object) -> None:
        self._orders.observe(event)


class GatewayOrders(_Following):
    @property
    def by_participant(self) -> dict[str, dict[str, OpenOrder]]:
        return {
            participant: {id: shown(order) for id, order in own.items()}
            for participant, own in self._orders.by_participant.items()
        }


class ExplainedOrder(Struct, gc=False):
    participant: str
    id: str
    instrument: str
    side: Side
    price: str
    open: int
    is_held: bool = False
    crossed: int = 0

    @property
    def key(self) -> OrderKey:
        return self.participant, self.id


class ExplainedOrders(_Following):
    @property
    def by_key(self) -> dict[OrderKey, ExplainedOrder]:
        return {
            (order.participant, order.id): ExplainedOrder(
                *(getattr(order, name) for name in ExplainedOrder.__struct_fields__)
            )
            for order in self._orders.oldest_first()
        }

    def level(self, instrument: str, side: Side, price: str) -> list[ExplainedOrder]:
        orders, resting = self.by_key, self._orders.resting(instrument, side)
        return [orders[each.participant, each.id] for each in resting if each.price == price]
