"""The futures that go with a combination's trades.

For each leg, an incoming order gets lots × |delta| rounded half up. Each of its trades gets its
own part rounded down, and the rest go one each to the largest dropped fractions, oldest first.
A cross's trades with itself round cumulatively, so that splitting it adds no futures.
"""

from callmarket.matching.allocation import Fill
from callmarket.messages.decimals import ONE, parse_decimal
from callmarket.messages.events import FuturesFill
from callmarket.messages.terms import FuturesLeg


class Hedge:
    """A futures leg, with its delta ready for arithmetic."""

    def __init__(self, leg: FuturesLeg) -> None:
        delta = parse_decimal(leg.delta)
        self.delta = delta
        self._symbol: str = leg.instrument
        self._price: str = leg.price
        self._sign = 1 if delta > 0 else -1
        self._size = abs(delta)

    def for_sweep(self, fills: list[Fill]) -> list[FuturesFill]:
        exact = [fill.lots * self._size for fill in fills]
        futures = [each // ONE for each in exact]
        if rest := _half_up(sum(exact)) - sum(futures):
            claims = [(-(exact[n] % ONE), fill.resting.arrival, n) for n, fill in enumerate(fills)]
            for _, _, index in sorted(claims)[:rest]:
                futures[index] += 1
        return [self._fill(each) for each in futures]

    def for_cross(self, crossed_before: int, lots: int) -> FuturesFill:
        so_far = _half_up((crossed_before + lots) * self._size)
        return self._fill(so_far - _half_up(crossed_before * self._size))

    def _fill(self, futures: int) -> FuturesFill:
        return FuturesFill(self._symbol, self._price, futures * self._sign)


def _half_up(billionths: int) -> int:
    return (billionths + ONE // 2) // ONE
