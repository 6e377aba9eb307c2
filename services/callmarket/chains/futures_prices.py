"""The prices that a file gives its futures, for hedges and for options whose own cell is empty."""

from collections import defaultdict
from datetime import datetime

from callmarket.chains.reading.row import Row
from callmarket.pricing.models import NoValue


class FuturesPrices:
    def __init__(self) -> None:
        # Each future's prices, with the latest time at which a row gives them.
        self._times: defaultdict[str | None, dict[int, datetime]] = defaultdict(dict)

    def note(self, row: Row, time: datetime) -> None:
        if (price := _own_price(row)) is not None and row.future is not None:
            known = self._times[row.future]
            known[price] = max(time, known.get(price, time))

    def of(self, future: str | None) -> tuple[int, datetime]:
        prices = self._times[future]
        if len(prices) != 1:
            count = "more than one" if prices else "no fresh"
            raise NoValue(f"the file has {count} price for {future or 'its future'}")
        return next(iter(prices.items()))

    def for_option(self, row: Row, time: datetime) -> tuple[int, datetime]:
        """With the older of the row's time and the price's."""
        if (price := _own_price(row)) is not None:
            return price, time
        price, future_time = self.of(row.future)
        return price, min(time, future_time)


def _own_price(row: Row) -> int | None:
    return row.future_settlement if row.future_price is None else row.future_price
