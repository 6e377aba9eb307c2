"""The orders that an id stands for in one session, and the messages about them."""

from collections.abc import Iterator
from datetime import date
from typing import Literal, get_args

from msgspec import Struct

from callmarket.messages import events
from callmarket.messages.reviews import Review
from callmarket.messages.values import Side
from callmarket.projections.order import OpenOrder
from callmarket.projections.orders import OpenOrders
from callmarket.replay.explain.sides import order_of
from callmarket.replay.lives.names import Sought
from callmarket.replay.offline import Message

_SIDES: tuple[Side, ...] = get_args(Side)


class OrderSummary(Struct, tag_field="type", tag="order_summary"):
    """An order as its session, or the log, leaves it. No verdict changes the lots filled."""

    product: str
    trade_date: date
    participant: str
    order: str
    instrument: str
    side: Side
    price: str
    quantity: int
    filled: int
    state: Literal["open", "filled", "cancelled"]
    # A cancellation's `cause`, or else its `reason`.
    cause: str | None


class Session:
    """It lasts until the next opening, as the reviews of its trades may."""

    def __init__(self, opening: events.SessionOpened, sought: Sought) -> None:
        self.opening = opening
        self.orders: dict[str, OpenOrder] = {}
        self.cancellations: dict[str, events.OrderCancelled] = {}
        self._sought = sought
        self._book = OpenOrders()
        self._crosses: set[str] = set()
        self._trades: set[int] = set()
        # The participant's latest trip or timeout, until it has cancelled one of these orders.
        self._alarm: Message | None = None

    def summaries(self) -> Iterator[OrderSummary]:
        for order in self.orders.values():
            end = self.cancellations.get(order.id)
            yield OrderSummary(
                self.opening.product,
                self.opening.trade_date,
                order.participant,
                order.id,
                order.instrument,
                order.side,
                order.price,
                order.quantity,
                order.quantity - (end.quantity if end else order.open),
                "cancelled" if end else "open" if order.open else "filled",
                (end.cause or end.reason) if end else None,
            )

    def steps_in(self, message: Message) -> list[Message]:
        """Itself if it is about these orders, after what set it off. It must be shown them all."""
        self._book.observe(message)
        if isinstance(message, events.Trade):
            orders = [order_of(message, side) for side in _SIDES]
            if any(who == self._sought.participant and id in self.orders for who, id in orders):
                self._trades.add(message.trade)
        if isinstance(message, events.Trade | Review):
            return [message] if message.trade in self._trades else []
        if getattr(message, "participant", None) != self._sought.participant:
            return []
        match message:
            case events.OrderAccepted() if self._sought.covers(message.order, message.id):
                self._keep(message.order)
                return [message]
            case events.CrossEntered() if message.cross in self._sought.crosses:
                self._crosses.add(message.cross)
                for leg in (f"{message.cross}/{side}" for side in _SIDES):
                    if self._sought.covers(leg, message.cross):
                        self._keep(leg)
                return [message]
            case events.CrossExposed() | events.CrossCompleted() if message.cross in self._crosses:
                return [message]
            case events.OrderReplaced() if message.order in self.orders:
                return [message]
            case events.OrderCancelled() if message.order in self.orders:
                self.cancellations[message.order] = message
                return [*self._take_alarm(message), message]
            case events.ProtectionTripped() | events.TimeoutExpired():
                self._alarm = message
        return []

    def _keep(self, id: str) -> None:
        """The projection goes on changing this very object."""
        self.orders[id] = self._book.get(self._sought.participant, id)

    def _take_alarm(self, cancellation: events.OrderCancelled) -> list[Message]:
        kinds = {"protection": events.ProtectionTripped, "timeout": events.TimeoutExpired}
        if self._alarm is None or type(self._alarm) is not kinds.get(cancellation.cause or ""):
            return []
        alarm, self._alarm = self._alarm, None
        return [alarm]
