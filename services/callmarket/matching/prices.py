"""Which prices an instrument accepts.

An option's price is above zero and on its band's tick. A combination's may be zero or negative.
"""

from typing import Final

from callmarket.matching.rejection import Rejection, checked_decimal
from callmarket.messages.decimals import format_decimal
from callmarket.messages.ticks import TickTable

_MAX_REMEMBERED: Final = 10_000


class Price:
    """A valid price, ready both to compare and to publish."""

    __slots__ = ("text", "value")

    def __init__(self, value: int) -> None:
        self.value = value
        self.text = format_decimal(value)


class PriceGrid:
    def __init__(self, ticks: TickTable, *, above_zero: bool) -> None:
        self._ticks = ticks
        self._above_zero = above_zero
        # A market uses few prices many times, and parsing one costs more than matching it.
        self._remembered: dict[str, Price] = {}

    def checked(self, text: str, field: str = "price") -> Price:
        price = self._remembered.get(text)
        if price is None:
            price = Price(self._checked_value(text, field))
            if len(self._remembered) >= _MAX_REMEMBERED:
                self._remembered.clear()
            if len(text) <= 20:
                self._remembered[text] = price
        return price

    def _checked_value(self, text: str, field: str) -> int:
        value = checked_decimal(field, text, "bad_price")
        if self._above_zero and value <= 0:
            raise Rejection("bad_price", f"{field} {format_decimal(value)} must be above zero")
        below, above = self._ticks.round_down(value), self._ticks.round_up(value)
        if below != above:
            nearest = f"are {format_decimal(below)} and {format_decimal(above)}"
            if self._above_zero and below == 0:
                nearest = f"is {format_decimal(above)}"
            raise Rejection(
                "bad_price",
                f"{field} {format_decimal(value)} is not on the"
                f" {format_decimal(self._ticks.tick_at(value))} tick; the nearest {nearest}",
            )
        return value
