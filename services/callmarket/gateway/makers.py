"""How one product's lead market makers are doing in its latest session.

A maker answers another's RFQ with an order, a quote, a replace or an indication on that instrument
while the RFQ is valid. A quote that already rests answers at once, since repeating it leaves no
event. The exchange reports on this, and enforces nothing.
"""

from collections import deque

from msgspec import Struct

from callmarket.gateway.resting_quotes import RestingQuotes
from callmarket.messages import events

# For each maker and instrument. RFQs beyond so many unanswered ones count as missed.
_MOST_WAITING = 1000


class MakerReport(Struct):
    """`lots_allocated` came by the `lmm` step, and is a part of `lots_traded`."""

    participant: str
    share: str
    rfqs: int = 0
    rfqs_answered: int = 0
    last_indication_at: int | None = None
    lots_allocated: int = 0
    lots_traded: int = 0


class Makers:
    def __init__(self, rfq_valid_ms: int) -> None:
        self.reports: dict[str, MakerReport] = {}
        self._rfq_valid_ms = rfq_valid_ms
        self._waiting: dict[str, dict[str, deque[int]]] = {}
        self._quotes = RestingQuotes()

    def apply(self, event: object) -> None:
        self._quotes.observe(event)
        match event:
            case events.OrderAccepted() | events.OrderReplaced() | events.IndicationPosted():
                if report := self.reports.get(event.participant):
                    self._answer(report, event.instrument, event.at)
                    if isinstance(event, events.IndicationPosted):
                        report.last_indication_at = event.at
            case events.Trade():
                for side, party in (("buy", event.buyer), ("sell", event.seller)):
                    if report := self.reports.get(party):
                        report.lots_traded += event.quantity
                        if side != event.aggressor:
                            report.lots_allocated += event.allocation.get("lmm", 0)
            case events.QuoteRequested():
                for name in self.reports.keys() - {event.participant}:
                    self.reports[name].rfqs += 1
                    waiting = self._waiting[name]
                    asked = waiting.setdefault(event.instrument, deque(maxlen=_MOST_WAITING))
                    asked.append(event.at)
                    if self._quotes.has_any(name, event.instrument):
                        self._answer(self.reports[name], event.instrument, event.at)
            case events.InstrumentExpired():
                for waiting in self._waiting.values():
                    waiting.pop(event.instrument, None)
            case events.AmendmentApplied():
                self._rfq_valid_ms = event.rules.rfq_valid_ms
            case events.LeadMarketMakersSet():
                self._designate(event.shares)
            case events.SessionOpened():
                shares = {name: report.share for name, report in self.reports.items()}
                self.reports, self._waiting = {}, {}
                self._designate(shares)

    def _answer(self, report: MakerReport, instrument: str, at: int) -> None:
        asked = self._waiting[report.participant].pop(instrument, ())
        report.rfqs_answered += sum(at - asked_at <= self._rfq_valid_ms for asked_at in asked)

    def _designate(self, shares: dict[str, str]) -> None:
        self.reports = {name: self.reports.get(name) or MakerReport(name, "") for name in shares}
        self._waiting = {name: self._waiting.get(name, {}) for name in shares}
        for name, share in shares.items():
            self.reports[name].share = share
