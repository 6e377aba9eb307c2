"""Holding a trade's price against the no-bust range of a fair value."""

from callmarket.messages.decimals import format_decimal, parse_decimal
from callmarket.messages.terms import NoBust, is_combination
from callmarket.messages.ticks import TickTable
from callmarket.surveillance.ranges import no_bust_range


class Judge:
    """One fair value's range, worked out and spelled once for all the trades that it covers."""

    def __init__(
        self, rule: NoBust, ticks: TickTable, instrument: str, value: str, delta: str
    ) -> None:
        self._range = no_bust_range(
            rule,
            ticks,
            parse_decimal(value),
            parse_decimal(delta),
            of_option=not is_combination(instrument),
        )
        self.value = value
        self.delta = delta
        self.allowance = format_decimal(self._range.allowance)
        self.bid = format_decimal(self._range.bid)
        self.offer = format_decimal(self._range.offer)
        self.lower = format_decimal(self._range.lower)
        self.upper = format_decimal(self._range.upper)
        # One sweep makes many trades at one price.
        self._last_traded = ""
        self._last_fair = ""

    def fair_price(self, traded_price: str) -> str:
        """The traded price if it stands, else the nearer limit."""
        if traded_price != self._last_traded:
            self._last_traded = traded_price
            self._last_fair = format_decimal(self._range.nearest(parse_decimal(traded_price)))
        return self._last_fair
