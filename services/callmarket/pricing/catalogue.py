"""What one product has listed, as its events tell."""

from datetime import date

from callmarket.messages import events


class Catalogue:
    def __init__(self, product: str) -> None:
        self.product = product
        self.definition: events.ProductDefined | None = None
        self.trade_date: date | None = None
        self.is_open = False
        self.futures: dict[str, events.FutureListed] = {}
        self.options: dict[str, events.OptionListed] = {}
        self.combinations: dict[str, events.CombinationDefined] = {}

    def observe(self, event: events.Event) -> None:
        if event.product != self.product:
            return
        match event:
            case events.ProductDefined():
                self.definition = event
            case events.SessionOpened():
                self.trade_date, self.is_open = event.trade_date, True
            case events.SessionClosed():
                self.is_open = False
            case events.FutureListed():
                self.futures[event.symbol] = event
            case events.OptionListed():
                self.options[event.symbol] = event
            case events.CombinationDefined():
                self.combinations[event.instrument] = event
            case events.InstrumentExpired():
                for listed in (self.futures, self.options, self.combinations):
                    listed.pop(event.instrument, None)
