"""One product's open orders, the legs of its crosses included."""

from typing import Final

from callmarket.messages import events
from callmarket.messages.kinds import ACCEPTED, CANCELLED, REPLACED, TRADE
from callmarket.messages.values import Side
from callmarket.projections.order import OpenOrder, OrdersState
from callmarket.projections.texts import Texts

_SIDES: Final[tuple[Side, Side]] = ("buy", "sell")
_ORDER: Final = OpenOrder


class OpenOrders:
    """`by_participant` is all its state. Whoever needs each change calls `observe`'s parts."""

    def __init__(self, by_participant: OrdersState | None = None) -> None:
        self.by_participant: OrdersState = {} if by_participant is None else by_participant
        self._texts = Texts()

    def observe(self, event: object) -> None:
        if type(event) is ACCEPTED:
            self.accept(event)
        elif type(event) is CANCELLED:
            self.cancel(event)
        elif type(event) is REPLACED:
            self.replace(event)
        elif type(event) is TRADE:
            self.fill(event)
        elif type(event) is events.CrossEntered:
            self.hold(event)
        elif type(event) is events.CrossExposed:
            self.expose(event)
        elif type(event) is events.CrossCompleted:
            self.complete(event)

    def get(self, participant: str, id: str) -> OpenOrder:
        return self.by_participant[participant][id]

    def oldest_first(self) -> list[OpenOrder]:
        """In order of time priority."""
        orders = [order for own in self.by_participant.values() for order in own.values()]
        return sorted(orders, key=_queued)

    def resting(self, instrument: str, side: Side) -> list[OpenOrder]:
        """One side of a book, in order of time priority."""
        orders = [
            order
            for own in self.by_participant.values()
            for order in own.values()
            if order.instrument == instrument and order.side == side and not order.is_held
        ]
        return sorted(orders, key=_queued)

    def accept(self, event: events.OrderAccepted) -> OpenOrder:
        quantity, id = event.quantity, event.order
        participant = self._texts.shared(event.participant)
        order = _ORDER(
            self._texts.shared(event.price),
            quantity,
            False,
            participant,
            id,
            self._texts.shared(event.instrument),
            event.side,
            quantity,
            event.at,
            event.seq,
            False,
            0,
            event.time_in_force == "day",
            event.self_match,
            event.account,
            event.terminal,
            event.is_quote,
        )
        self._of(participant)[id] = order
        return order

    def replace(self, event: events.OrderReplaced) -> None:
        order = self.get(event.participant, event.order)
        order.price, order.quantity, order.open = event.price, event.quantity, event.open
        if not event.keeps_priority:
            order.queued = event.seq

    def cancel(self, event: events.OrderCancelled) -> OpenOrder:
        return self.reduce(event.participant, event.order, event.quantity)

    def fill(self, trade: events.Trade) -> tuple[OpenOrder, OpenOrder]:
        """The bid and the offer, as the trade leaves them."""
        lots = trade.quantity
        bid = self.reduce(trade.buyer, trade.buy_order, lots)
        offer = self.reduce(trade.seller, trade.sell_order, lots)
        if trade.aggressor is None:
            bid.crossed = offer.crossed = bid.crossed + lots
        return bid, offer

    def hold(self, cross: events.CrossEntered) -> None:
        for side in _SIDES:
            leg = OpenOrder(
                price=cross.price,
                open=cross.quantity,
                is_held=True,
                participant=cross.participant,
                id=f"{cross.cross}/{side}",
                instrument=cross.instrument,
                side=side,
                quantity=cross.quantity,
                entered_at=cross.at,
                queued=cross.seq,
                is_firm=True,
                account=cross.buy_account if side == "buy" else cross.sell_account,
                terminal=cross.terminal,
            )
            self.keep(leg)

    def expose(self, cross: events.CrossExposed) -> None:
        for leg in self._open_legs(cross.participant, cross.cross):
            leg.is_held, leg.queued = False, cross.seq

    def complete(self, cross: events.CrossCompleted) -> None:
        for leg in self._open_legs(cross.participant, cross.cross):
            leg.is_firm = False

    def _open_legs(self, participant: str, cross: str) -> list[OpenOrder]:
        own = self.by_participant.get(participant, {})
        return [own[f"{cross}/{side}"] for side in _SIDES if f"{cross}/{side}" in own]

    def keep(self, order: OpenOrder) -> OpenOrder:
        self._of(order.participant)[order.id] = order
        return order

    def _of(self, participant: str) -> dict[str, OpenOrder]:
        own = self.by_participant.get(participant)
        if own is None:
            own = self.by_participant[participant] = {}
        return own

    def reduce(self, participant: str, id: str, lots: int) -> OpenOrder:
        own = self.by_participant[participant]
        order = own[id]
        order.open = left = order.open - lots
        if not left:
            del own[id]
            if not own:
                del self.by_participant[participant]
        return order


def _queued(order: OpenOrder) -> int:
    return order.queued
