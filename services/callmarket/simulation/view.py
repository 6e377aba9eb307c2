"""What the simulated traders know of their product, all of it from events."""

from dataclasses import dataclass
from functools import lru_cache

from callmarket.messages import events
from callmarket.messages.decimals import parse_decimal
from callmarket.messages.terms import is_combination
from callmarket.messages.ticks import TickTable
from callmarket.messages.values import Side
from callmarket.projections import order as projected
from callmarket.projections.catalogue import Catalogue
from callmarket.projections.orders import OpenOrders

_value_of = lru_cache(maxsize=4096)(parse_decimal)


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
        self.last_rfq_at: dict[str, int] = {}
        self._orders = OpenOrders()

    @property
    def now(self) -> int:
        return self.session.clock

    @property
    def lead_market_makers(self) -> dict[str, str] | None:
        return None if self.terms is None else self.terms.lead_market_makers

    @property
    def orders(self) -> dict[tuple[str, str], OpenOrder]:
        """Oldest first."""
        return {(o.participant, o.id): o for o in _amendable(self._orders.oldest_first())}

    def observe(self, event: events.Event) -> None:
        if event.product != self.product:
            return
        super().observe(event)
        self._orders.observe(event)
        self.last_seq = event.seq or self.last_seq
        match event:
            case events.SessionClosed() | events.ClockMended():
                self.last_rfq_at.clear()
            case events.QuoteRequested():
                self.last_rfq_at[event.instrument] = event.at

    def orders_in(self, instrument: str, side: Side) -> list[OpenOrder]:
        return _amendable(self._orders.resting(instrument, side))

    def ticks(self, instrument: str) -> TickTable:
        assert self.terms is not None
        ticks = self.terms.ticks()
        return ticks.for_combinations() if is_combination(instrument) else ticks


def _amendable(orders: list[projected.OpenOrder]) -> list[OpenOrder]:
    """Without the legs of pending crosses, and with prices ready for arithmetic."""
    return [
        OpenOrder(
            o.participant,
            o.id,
            o.instrument,
            o.side,
            _value_of(o.price),
            o.open,
            o.quantity - o.open,
        )
        for o in orders
        if not o.is_firm
    ]
