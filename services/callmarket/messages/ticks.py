"""Tick tables: which prices exist. All amounts are in billionths."""

from collections.abc import Sequence

from callmarket.messages.decimals import parse_decimal
from callmarket.messages.terms import TickBand


class TickTable:
    """Bands of prices, each with its tick. A band includes its upper end; the last has none."""

    def __init__(self, bands: Sequence[tuple[int, int]], last_tick: int) -> None:
        self._bands = list(bands)
        self.last_tick = last_tick
        self.finest = min([last_tick] + [tick for _, tick in bands])

    def tick_at(self, price: int) -> int:
        for up_to, tick in self._bands:
            if price <= up_to:
                return tick
        return self.last_tick

    # Rounding within one band is enough, because a band's end is on both neighbouring ticks.
    def round_down(self, price: int) -> int:
        return price - price % self.tick_at(price)

    def round_up(self, price: int) -> int:
        return price + -price % self.tick_at(price)

    def for_combinations(self) -> "TickTable":
        """A combination moves in the finest tick at every price."""
        return TickTable([], self.finest)


def tick_table(bands: Sequence[TickBand]) -> TickTable:
    """The table for the bands of an accepted product definition."""
    bounded = [
        (parse_decimal(band.up_to), parse_decimal(band.tick))
        for band in bands
        if band.up_to is not None
    ]
    return TickTable(bounded, parse_decimal(bands[-1].tick))
