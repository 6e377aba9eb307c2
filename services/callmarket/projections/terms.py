"""A product's terms as they now stand, and the fair values that trades are judged on."""

from typing import Self

from msgspec import Struct
from msgspec.structs import replace

from callmarket.messages import events
from callmarket.messages.terms import NoBust, NoBustRow
from callmarket.messages.ticks import TickTable, tick_table
from callmarket.messages.values import LONG_AGO


class Terms(Struct):
    # With the amendments that are in force. Its `no_bust` is still the first.
    definition: events.ProductDefined
    no_bust: NoBust
    fair_values: dict[str, events.FairValueSet] = {}
    # None until the operator has set them.
    lead_market_makers: dict[str, str] | None = None
    # The latest row that says what kind of market this is, which `static` does not.
    market_row: NoBustRow | None = None

    @classmethod
    def of(cls, definition: events.ProductDefined) -> Self:
        terms = cls(definition, definition.no_bust)
        terms._set_no_bust(definition.no_bust)
        return terms

    def ticks(self) -> TickTable:
        return tick_table(self.definition.ticks)

    def observe(self, event: object) -> None:
        match event:
            case events.FairValueSet():
                self.fair_values[event.instrument] = event
            case events.InstrumentExpired():
                self.fair_values.pop(event.instrument, None)
            case events.NoBustSet():
                self._set_no_bust(event.no_bust)
            case events.LeadMarketMakersSet():
                self.lead_market_makers = event.shares
            case events.AmendmentApplied(ticks=ticks, futures_tick=futures_tick, rules=rules):
                self.definition = replace(
                    self.definition, ticks=ticks, futures_tick=futures_tick, rules=rules
                )
            case events.ClockMended():
                self._outdate_values_after(event.at)

    def _set_no_bust(self, rule: NoBust) -> None:
        self.no_bust = rule
        if rule.row != "static":
            self.market_row = rule.row

    def _outdate_values_after(self, now: int) -> None:
        """A value that was set while the clock stood still is of unknown age."""
        for instrument, fair in self.fair_values.items():
            if fair.at > now:
                self.fair_values[instrument] = replace(fair, at=LONG_AGO)
