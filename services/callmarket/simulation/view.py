"""What the simulated traders know of their product, all of it from events."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from callmarket.marketdata.feed import Feed
from callmarket.marketdata.state import PublisherState
from callmarket.messages import events
from callmarket.messages.decimals import parse_decimal
from callmarket.messages.terms import is_combination
from callmarket.messages.ticks import TickTable
from callmarket.messages.values import Side
from callmarket.projections import order as projected
from callmarket.projections.catalogue import Catalogue
from callmarket.projections.notices import Notices
from callmarket.projections.orders import OpenOrders

_value_of = lru_cache(maxsize=4096)(parse_decimal)
_DECIDE_HALTS = (
    events.FutureListed,
    events.OptionListed,
    events.CombinationDefined,
    events.InstrumentExpired,
    events.TradingHalted,
    events.TradingResumed,
)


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
        self._notices = Notices()
        self._orders = OpenOrders()
        # The public's view knows how far a halt reaches.
        self._public: Feed | None = None

    def take_over(self, state: PublisherState) -> None:
        """Stand where a snapshot of the product's partition does."""
        feed, digest = state.products()[self.product]
        vars(self).update(vars(digest.catalogue))
        self.last_seq = state.last_event_seqs[self.product]
        self._notices, self._orders = digest.notices, OpenOrders(feed.secrets.orders)
        self._public = Feed.restored(feed)

    @property
    def last_rfq_at(self) -> dict[str, int]:
        return self._notices.last_rfq_at

    @property
    def suspended(self) -> set[str]:
        return self._notices.suspended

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
        self._notices.observe(event)
        self.last_seq = event.seq or self.last_seq
        if self._public is not None and isinstance(event, _DECIDE_HALTS):
            self._public.apply(event, [])
        if isinstance(event, events.ProductDefined):
            self._public = Feed.of(event)

    def is_halted(self, instrument: str) -> bool:
        return self._public is not None and self._public.view.is_halted(instrument)

    def trading(self, instruments: Iterable[str]) -> list[str]:
        return [each for each in instruments if not self.is_halted(each)]

    def futures_ticks(self) -> TickTable:
        assert self.definition is not None
        return TickTable([], parse_decimal(self.definition.futures_tick))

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
