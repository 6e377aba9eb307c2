"""What the simulated traders know of their product, all of it from events."""

from dataclasses import dataclass

from callmarket.messages import events
from callmarket.messages.decimals import parse_decimal
from callmarket.messages.terms import is_combination
from callmarket.messages.ticks import TickTable, tick_table
from callmarket.messages.values import Side
from callmarket.pricing.catalogue import Catalogue


@dataclass
class OpenOrder:
    participant: str
    id: str
    instrument: str
    side: Side
    price: int
    open: int
    filled: int = 0


class View(Catalogue):
    def __init__(self, product: str) -> None:
        super().__init__(product)
        self.last_seq = 0
        self.now = 0
        self.lead_market_makers: dict[str, str] | None = None
        self.last_rfq_at: dict[str, int] = {}
        # Oldest first. Crosses' legs are left out: they are nobody's to amend.
        self.orders: dict[tuple[str, str], OpenOrder] = {}

    def observe(self, event: events.Event) -> None:
        if event.product != self.product:
            return
        super().observe(event)
        self.last_seq, self.now = event.seq or self.last_seq, event.at
        match event:
            case events.LeadMarketMakersSet():
                self.lead_market_makers = event.shares
            case events.SessionClosed():
                self.last_rfq_at.clear()
            case events.QuoteRequested():
                self.last_rfq_at[event.instrument] = event.at
            case events.OrderAccepted():
                self._rest(event, event.quantity)
            case events.OrderReplaced():
                self._rest(event, event.open)
            case events.OrderCancelled():
                self.orders.pop((event.participant, event.order), None)
            case events.Trade():
                self._fill((event.buyer, event.buy_order), event.quantity)
                self._fill((event.seller, event.sell_order), event.quantity)

    def orders_in(self, instrument: str, side: Side) -> list[OpenOrder]:
        return [o for o in self.orders.values() if o.instrument == instrument and o.side == side]

    def ticks(self, instrument: str) -> TickTable:
        assert self.definition is not None
        ticks = tick_table(self.definition.ticks)
        return ticks.for_combinations() if is_combination(instrument) else ticks

    def _rest(self, event: events.OrderAccepted | events.OrderReplaced, lots: int) -> None:
        key, price = (event.participant, event.order), parse_decimal(event.price)
        self.orders.pop(key, None)
        self.orders[key] = OpenOrder(
            *key, event.instrument, event.side, price, open=lots, filled=event.quantity - lots
        )

    def _fill(self, key: tuple[str, str], lots: int) -> None:
        if order := self.orders.get(key):
            order.open -= lots
            order.filled += lots
            if not order.open:
                del self.orders[key]
