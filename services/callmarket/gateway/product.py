"""What the gateway knows of one product from `events`."""

from callmarket.gateway.makers import Makers
from callmarket.messages import events
from callmarket.messages.terms import NoBust
from callmarket.projections.orders import OpenOrders
from callmarket.projections.session import SessionState
from callmarket.projections.terms import Terms

_PARTIES_KEPT = 20_000


class Product:
    def __init__(self, definition: events.ProductDefined) -> None:
        self.terms = Terms.of(definition)
        self.fair_values = self.terms.fair_values
        self.session = SessionState()
        self.orders = OpenOrders()
        self.makers = Makers(definition.rules.rfq_valid_ms)
        # The instruments that were named. None is the whole product.
        self.halts: set[str | None] = set()
        # Trades before the first of the latest session can no longer be reviewed.
        self.first_trade = 1
        self.last_trade = 0
        # The buyer and seller of the latest trades. The ledger has the rest.
        self.parties: dict[int, tuple[str, str]] = {}

    @property
    def definition(self) -> events.ProductDefined:
        """With the amendments that are in force."""
        return self.terms.definition

    @property
    def no_bust(self) -> NoBust:
        return self.terms.no_bust

    def apply(self, event: events.Event) -> None:
        self.terms.observe(event)
        self.session.observe(event)
        self.orders.observe(event)
        self.makers.apply(event)
        match event:
            case events.Trade():
                self.last_trade = event.trade
                self.parties[event.trade] = (event.buyer, event.seller)
                self.parties.pop(event.trade - _PARTIES_KEPT, None)
            case events.SessionOpened():
                self.first_trade = self.last_trade + 1
            case events.TradingHalted():
                self.halts.add(event.instrument)
            case events.TradingResumed() | events.InstrumentExpired():
                self.halts.discard(event.instrument)
