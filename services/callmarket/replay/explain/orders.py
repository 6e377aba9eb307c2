"""A product's open orders, followed through its events.

The matcher can be asked only between commands, and one command may release several crosses
before its own order trades. The events give the queue at any point within it.
"""

from msgspec import Struct

from callmarket.messages import events
from callmarket.messages.events import Trade
from callmarket.messages.values import Side
from callmarket.replay.offline import Message

# Participant and id.
OrderKey = tuple[str, str]


class OpenOrder(Struct, gc=False):
    participant: str
    id: str
    instrument: str
    side: Side
    price: str
    open: int
    # These two are for a cross's legs.
    is_held: bool = False
    crossed: int = 0

    @property
    def key(self) -> OrderKey:
        return self.participant, self.id


def order_of(trade: Trade, side: Side) -> OrderKey:
    return (trade.buyer, trade.buy_order) if side == "buy" else (trade.seller, trade.sell_order)


def resting_side(trade: Trade) -> Side:
    return "sell" if trade.aggressor == "buy" else "buy"


class OpenOrders:
    def __init__(self) -> None:
        # Oldest first.
        self.by_key: dict[OrderKey, OpenOrder] = {}

    def level(self, instrument: str, side: Side, price: str) -> list[OpenOrder]:
        return [
            order
            for order in self.by_key.values()
            if (order.instrument, order.side, order.price) == (instrument, side, price)
            and not order.is_held
        ]

    def apply(self, event: Message) -> None:
        match event:
            case events.OrderAccepted():
                self._queue(_order(event, event.quantity))
            case events.OrderCancelled():
                del self.by_key[event.participant, event.order]
            case events.OrderReplaced(keeps_priority=True):
                self.by_key[event.participant, event.order].open = event.open
            case events.OrderReplaced():
                self._queue(_order(event, event.open))
            case Trade():
                self._fill(order_of(event, "buy"), event)
                self._fill(order_of(event, "sell"), event)
            case events.CrossEntered():
                self._queue(_leg(event, "buy"))
                self._queue(_leg(event, "sell"))
            case events.CrossExposed():
                for side in ("buy", "sell"):
                    if leg := self.by_key.get((event.participant, f"{event.cross}/{side}")):
                        leg.is_held = False
                        self._queue(leg)

    def _queue(self, order: OpenOrder) -> None:
        self.by_key.pop(order.key, None)
        self.by_key[order.key] = order

    def _fill(self, key: OrderKey, trade: Trade) -> None:
        order = self.by_key[key]
        order.open -= trade.quantity
        if trade.via != "book":
            order.crossed += trade.quantity
        if not order.open:
            del self.by_key[key]


def _order(event: events.OrderAccepted | events.OrderReplaced, lots: int) -> OpenOrder:
    return OpenOrder(
        event.participant, event.order, event.instrument, event.side, event.price, lots
    )


def _leg(cross: events.CrossEntered, side: Side) -> OpenOrder:
    return OpenOrder(
        cross.participant,
        f"{cross.cross}/{side}",
        cross.instrument,
        side,
        cross.price,
        cross.quantity,
        is_held=True,
    )
