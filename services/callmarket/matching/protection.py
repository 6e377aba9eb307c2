"""Quote protection: limits on the fills of a participant's quotes, within a window of time.

The first fill opens a window, and the first that is `window_ms` or more after that starts a new
one. A limit never caps a fill: the check comes when a command, an entry or a deadline has done all
else. A tally at or over its limit trips it, which cancels all that participant's quotes, and
refuses its mass quotes until one has `reset`.
"""

from callmarket.matching.definitions import checked_above_zero
from callmarket.matching.instruments import Instrument
from callmarket.matching.journal import Journal
from callmarket.matching.listings import Listings
from callmarket.matching.orders import Orders
from callmarket.matching.rejection import Rejection, checked_count
from callmarket.matching.trading import Trading
from callmarket.messages.commands import SetQuoteProtection
from callmarket.messages.decimals import format_decimal, parse_decimal
from callmarket.messages.events import ProtectionTripped, QuoteProtectionSet


class Window:
    """`delta` is in billionths, and negative for a net sale of it."""

    def __init__(self, opened_at: int, quantity: int = 0, fills: int = 0, delta: int = 0) -> None:
        self.opened_at = opened_at
        self.quantity = quantity
        self.fills = fills
        self.delta = delta

    def reaches(self, limits: QuoteProtectionSet) -> bool:
        return (
            (limits.quantity is not None and self.quantity >= limits.quantity)
            or (limits.fills is not None and self.fills >= limits.fills)
            or (limits.delta is not None and abs(self.delta) >= parse_decimal(limits.delta))
        )


class Protection:
    def __init__(self, listings: Listings, journal: Journal) -> None:
        # Each by participant. Only the limits outlast the session.
        self.limits: dict[str, QuoteProtectionSet] = {}
        self.windows: dict[str, Window] = {}
        self.tripped: dict[str, None] = {}
        self._listings = listings
        self._journal = journal

    def set_limits(self, command: SetQuoteProtection) -> None:
        name, quantity, fills = command.participant, command.quantity, command.fills
        checked_count("window_ms", command.window_ms, 1)
        if quantity is not None:
            checked_count("quantity", quantity, 1)
        if fills is not None:
            checked_count("fills", fills, 1)
        delta = command.delta and checked_above_zero("delta", command.delta, "bad_delta")
        limits = QuoteProtectionSet(
            *self._journal.stamp(), name, command.id, command.window_ms, quantity, fills, delta
        )
        self._journal.record(limits)
        self.windows.pop(name, None)
        if quantity is None and fills is None and delta is None:
            self.limits.pop(name, None)
        else:
            self.limits[name] = limits

    def require_untripped(self, participant: str) -> None:
        if self.tripped and participant in self.tripped:
            raise Rejection(
                "protection_tripped",
                "your quote protection has tripped; send a mass quote with reset to quote again",
            )

    def check(self, trading: Trading, orders: Orders) -> None:
        """Count the fills since the last check. Several participants trip in order of name."""
        filled: dict[str, None] = {}
        for instrument, quote, lots, trades in trading.quote_fills:
            if quote.participant in self.limits:
                filled[quote.participant] = None
                bought = lots if quote.side == "buy" else -lots
                self._count(quote.participant, instrument, bought, trades)
        trading.quote_fills.clear()
        for participant in sorted(filled):
            if self.windows[participant].reaches(self.limits[participant]):
                self._trip(participant, orders)

    def close(self) -> None:
        self.windows.clear()
        self.tripped.clear()

    def _count(self, participant: str, instrument: Instrument, bought: int, trades: int) -> None:
        window, now = self.windows.get(participant), self._journal.now
        if window is None or now - window.opened_at >= self.limits[participant].window_ms:
            window = self.windows[participant] = Window(now)
        window.quantity += abs(bought)
        window.fills += trades
        window.delta += bought * self._delta_of(instrument)

    def _delta_of(self, instrument: Instrument) -> int:
        """Its last fair delta, however old; or else that of its legs, which for an option is 0."""
        if instrument.fair is not None:
            return instrument.fair.delta
        options = self._listings.instruments
        return sum(
            [leg.ratio * self._delta_of(options[leg.instrument]) for leg in instrument.options]
        ) + sum([hedge.delta for hedge in instrument.hedges])

    def _trip(self, participant: str, orders: Orders) -> None:
        window = self.windows.pop(participant)
        self.tripped[participant] = None
        tallies = window.quantity, window.fills, format_decimal(window.delta)
        self._journal.record(ProtectionTripped(*self._journal.stamp(), participant, *tallies))
        quotes = [each for each in orders.changeable(participant) if each.qualifiers.is_quote]
        orders.cancel_each(quotes, "protection")
