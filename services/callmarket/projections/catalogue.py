"""One product's terms, session and instruments. It may be shown every product's events."""

from dataclasses import dataclass, field
from datetime import date

from callmarket.messages import events
from callmarket.messages.terms import NoBustRow
from callmarket.projections.session import SessionState
from callmarket.projections.terms import Terms


@dataclass(eq=False)
class Catalogue:
    product: str
    # None until the product is defined.
    terms: Terms | None = None
    session: SessionState = field(default_factory=SessionState)
    futures: dict[str, events.FutureListed] = field(default_factory=dict)
    options: dict[str, events.OptionListed] = field(default_factory=dict)
    combinations: dict[str, events.CombinationDefined] = field(default_factory=dict)

    @property
    def definition(self) -> events.ProductDefined | None:
        return None if self.terms is None else self.terms.definition

    @property
    def market_row(self) -> NoBustRow | None:
        return None if self.terms is None else self.terms.market_row

    @property
    def trade_date(self) -> date | None:
        return self.session.trade_date

    @property
    def is_open(self) -> bool:
        return self.session.is_open

    def observe(self, event: events.Event) -> None:
        if event.product != self.product:
            return
        self.session.observe(event)
        if self.terms is not None:
            self.terms.observe(event)
        match event:
            case events.ProductDefined():
                self.terms = Terms.of(event)
            case events.FutureListed():
                self.futures[event.symbol] = event
            case events.OptionListed():
                self.options[event.symbol] = event
            case events.CombinationDefined():
                self.combinations[event.instrument] = event
            case events.InstrumentExpired():
                for listed in (self.futures, self.options, self.combinations):
                    listed.pop(event.instrument, None)
