"""How one product's lead market makers are doing in its latest session.

A maker answers another's RFQ with an order, a quote, a replace or an indication on that instrument
while the RFQ is valid. A quote that already rests answers at once, since repeating it leaves no
event. The exchange reports on this, and enforces nothing.
"""

from collections import deque
from typing import Any, Final, Self

from callmarket.messages import events
from callmarket.messages.kinds import ACCEPTED, CANCELLED, REPLACED, TRADE
from callmarket.projections.order import OrdersState
from callmarket.projections.resting_quotes import RestingQuotes
from callmarket.projections.tallies import MakerReport as MakerReport
from callmarket.projections.tallies import MakersState

# For each maker and instrument. RFQs beyond so many unanswered ones count as missed.
_MOST_WAITING: Final = 1000


class Makers:
    def __init__(self, rfq_valid_ms: int) -> None:
        self.reports: dict[str, MakerReport] = {}
        self._rfq_valid_ms = rfq_valid_ms
        self._waiting: dict[str, dict[str, deque[int]]] = {}
        self._quotes = RestingQuotes({})

    @classmethod
    def restored(cls, state: MakersState, orders: OrdersState) -> Self:
        makers = cls(state.rfq_valid_ms)
        makers.reports, makers._quotes = state.reports, RestingQuotes(orders)
        for name, waiting in state.waiting.items():
            makers._waiting[name] = {
                instrument: deque(asked, _MOST_WAITING) for instrument, asked in waiting.items()
            }
        return makers

    def state(self) -> MakersState:
        waiting = {
            name: {instrument: list(asked) for instrument, asked in own.items()}
            for name, own in self._waiting.items()
        }
        return MakersState(self._rfq_valid_ms, self.reports, waiting)

    def apply(self, event: Any) -> None:
        kind = type(event)
        if kind is TRADE:
            self._quotes.fill(event)
            if self.reports:
                self._count(event, "buy", event.buyer)
                self._count(event, "sell", event.seller)
        elif kind is ACCEPTED:
            self._quotes.accept(event)
            self._note_order(event)
        elif kind is CANCELLED:
            self._quotes.cancel(event)
        elif kind is REPLACED:
            self._quotes.replace(event)
            self._note_order(event)
        else:
            self._notice(event)

    def _note_order(self, event: events.OrderAccepted | events.OrderReplaced) -> None:
        report = self.reports.get(event.participant) if self.reports else None
        if report is not None:
            self._answer(report, event.instrument, event.at)

    def _notice(self, event: object) -> None:
        match event:
            case events.IndicationPosted():
                if report := self.reports.get(event.participant):
                    self._answer(report, event.instrument, event.at)
                    report.last_indication_at = event.at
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

    def _count(self, trade: events.Trade, side: str, party: str) -> None:
        report = self.reports.get(party)
        if report is not None:
            report.lots_traded += trade.quantity
            if side != trade.aggressor:
                report.lots_allocated += trade.allocation.get("lmm", 0)

    def _answer(self, report: MakerReport, instrument: str, at: int) -> None:
        asked = self._waiting[report.participant].pop(instrument, None)
        if asked is not None:
            report.rfqs_answered += len([each for each in asked if at - each <= self._rfq_valid_ms])

    def _designate(self, shares: dict[str, str]) -> None:
        self.reports = {name: self.reports.get(name) or MakerReport(name, "") for name in shares}
        self._waiting = {name: self._waiting.get(name, {}) for name in shares}
        for name, share in shares.items():
            self.reports[name].share = share
