"""The makers' mass quotes, with the protection and the deadline that make them safe to leave."""

from collections.abc import Iterator, Sequence

from callmarket.matching.mass_quotes import MAX_ENTRIES
from callmarket.messages import events
from callmarket.messages.commands import (
    CancelAfter,
    Command,
    MassQuote,
    QuoteEntry,
    SetQuoteProtection,
)
from callmarket.messages.decimals import format_decimal
from callmarket.messages.values import Side
from callmarket.simulation.floor import Floor
from callmarket.simulation.makers import stalest
from callmarket.simulation.product import MAKERS

_WINDOW_MS, _WINDOW_LOTS = 2_000, 100
# Two renewals may be lost before the quotes are.
_TIMEOUT_MS, _RENEW_EVERY_MS = 35_000, 10_000


class Quoting:
    def __init__(self, floor: Floor) -> None:
        self._floor = floor
        self.renews_at = 0
        # An earlier run may have ended in a trip.
        self._tripped = set(MAKERS)
        # Those whose quotes the exchange has pulled, and who may now come back.
        self._absent: dict[str, None] = {}

    def protection(self) -> Iterator[Command]:
        for maker in MAKERS:
            sender = self._floor.sender(maker)
            yield SetQuoteProtection(**sender, window_ms=_WINDOW_MS, quantity=_WINDOW_LOTS)

    def renewals(self, now: int) -> list[Command]:
        if now < self.renews_at or not self._floor.view.is_open:
            return []
        self.renews_at = now + _RENEW_EVERY_MS
        return [CancelAfter(**self._floor.sender(each), timeout_ms=_TIMEOUT_MS) for each in MAKERS]

    def observe(self, event: events.Event) -> None:
        match event:
            case (
                events.ProtectionTripped(participant=maker)
                | events.Rejected(participant=str(maker), reason="protection_tripped")
            ) if maker in MAKERS:
                self._tripped.add(maker)
                self._absent[maker] = None
            case (
                events.TimeoutExpired(participant=maker) | events.ParticipantReinstated(party=maker)
            ) if maker in MAKERS:
                self._absent[maker] = None
            case events.TradingResumed():
                self._absent = dict.fromkeys(MAKERS)
            case events.SessionOpened():
                self.renews_at = 0

    def comeback(self) -> list[Command]:
        """One absent maker quotes again wherever there was an RFQ."""
        if not self._absent:
            return []
        maker, view = next(iter(self._absent)), self._floor.view
        del self._absent[maker]
        return list(self._quote([maker], view.trading(view.last_rfq_at)[-MAX_ENTRIES:]))

    def make_market(self, instrument: str) -> Iterator[Command]:
        """Every maker's bid and offer, around the present fair value."""
        return self._quote(self._floor.random.sample(MAKERS, len(MAKERS)), [instrument])

    def follow_market(self, floor: Floor) -> Iterator[Command]:
        if instrument := stalest(floor):
            yield from self.make_market(instrument)

    def _quote(self, makers: Sequence[str], instruments: list[str]) -> Iterator[Command]:
        # What the market has moved through goes first, or the makers would trade with each other.
        for maker, overtaken in self._overtaken(instruments).items():
            pulled = [QuoteEntry(each, bid_quantity=0, offer_quantity=0) for each in overtaken]
            yield from self._mass_quote(maker, pulled)
            if maker not in makers:
                self._absent[maker] = None
        for maker in makers:
            yield from self._mass_quote(maker, [self._entry(each) for each in instruments])

    def _overtaken(self, instruments: list[str]) -> dict[str, dict[str, None]]:
        """By maker, where it bids the fair value or more, or offers it or less."""
        values = {each: self._floor.theory.value(each) for each in instruments}
        found: dict[str, dict[str, None]] = {}
        for order in self._floor.view.orders.values():
            if order.participant in MAKERS and (fair := values.get(order.instrument)):
                edge = fair.value - order.price if order.side == "buy" else order.price - fair.value
                if edge <= 0:
                    found.setdefault(order.participant, {})[order.instrument] = None
        return found

    def _entry(self, instrument: str) -> QuoteEntry:
        return QuoteEntry(
            instrument, *self._side(instrument, "buy"), *self._side(instrument, "sell")
        )

    def _side(self, instrument: str, side: Side) -> tuple[str | None, int]:
        price, lots = self._floor.makers_terms(instrument, side)
        return (None, 0) if price is None else (format_decimal(price), lots)

    def _mass_quote(self, maker: str, entries: list[QuoteEntry]) -> Iterator[Command]:
        if entries and maker not in self._floor.view.suspended:
            reset = maker in self._tripped
            self._tripped.discard(maker)
            yield MassQuote(**self._floor.sender(maker), quotes=tuple(entries), reset=reset)
