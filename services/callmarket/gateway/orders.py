"""One product's open orders, from its events."""

from typing import Literal

from msgspec import Struct

from callmarket.messages import events
from callmarket.messages.values import Side


class OpenOrder(Struct, omit_defaults=True, gc=False):
    """`quantity` is the total, of which `open` lots are unfilled.

    A leg of a pending cross has `cross`, and cannot be replaced or cancelled.
    """

    participant: str
    order: str
    instrument: str
    side: Side
    price: str
    quantity: int
    open: int
    at: int
    cross: Literal["held", "exposed"] | None = None


_SIDES: tuple[Side, ...] = ("buy", "sell")


class Orders:
    def __init__(self) -> None:
        self.by_participant: dict[str, dict[str, OpenOrder]] = {}

    def apply(self, event: object) -> None:
        match event:
            case events.OrderAccepted():
                self._add(event, event.order, event.side)
            case events.Trade():
                self._reduce(event.buyer, event.buy_order, event.quantity)
                self._reduce(event.seller, event.sell_order, event.quantity)
            case events.OrderCancelled():
                self._reduce(event.participant, event.order, event.quantity)
            case events.OrderReplaced():
                order = self.by_participant[event.participant][event.order]
                order.price, order.quantity, order.open = event.price, event.quantity, event.open
            case events.CrossEntered():
                for side in _SIDES:
                    self._add(event, f"{event.cross}/{side}", side).cross = "held"
            case events.CrossExposed() | events.CrossCompleted():
                own = self.by_participant.get(event.participant, {})
                for leg in filter(None, (own.get(f"{event.cross}/{side}") for side in _SIDES)):
                    leg.cross = "exposed" if isinstance(event, events.CrossExposed) else None

    def _add(
        self, event: events.OrderAccepted | events.CrossEntered, name: str, side: Side
    ) -> OpenOrder:
        lots = event.quantity
        order = OpenOrder(
            event.participant, name, event.instrument, side, event.price, lots, lots, event.at
        )
        self.by_participant.setdefault(event.participant, {})[name] = order
        return order

    def _reduce(self, participant: str, name: str, lots: int) -> None:
        own = self.by_participant[participant]
        own[name].open -= lots
        if not own[name].open:
            del own[name]
            if not own:
                del self.by_participant[participant]
