"""What the gateway knows of one product from `events`. None of it is public."""

from callmarket.gateway.makers import Makers
from callmarket.gateway.orders import Orders
from callmarket.messages import events

_PARTIES_KEPT = 20_000


class Product:
    def __init__(self, definition: events.ProductDefined) -> None:
        self.definition = definition
        self.no_bust = definition.no_bust
        self.orders = Orders()
        self.makers = Makers(definition.rules.rfq_valid_ms)
        self.fair_values: dict[str, events.FairValueSet] = {}
        # Trades before the first of the latest session can no longer be reviewed.
        self.first_trade = 1
        self.last_trade = 0
        # The buyer and seller of the latest trades. The ledger has the rest.
        self.parties: dict[int, tuple[str, str]] = {}

    def apply(self, event: object) -> None:
        self.orders.apply(event)
        self.makers.apply(event)
        match event:
            case events.Trade():
                self.last_trade = event.trade
                self.parties[event.trade] = (event.buyer, event.seller)
                self.parties.pop(event.trade - _PARTIES_KEPT, None)
            case events.FairValueSet():
                self.fair_values[event.instrument] = event
            case events.InstrumentExpired():
                self.fair_values.pop(event.instrument, None)
            case events.NoBustSet():
                self.no_bust = event.no_bust
            case events.SessionOpened():
                self.first_trade = self.last_trade + 1
