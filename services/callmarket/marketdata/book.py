"""One instrument's price levels, with no orders in them."""

from bisect import bisect_left
from functools import lru_cache
from typing import Final

from callmarket.messages.decimals import parse_decimal
from callmarket.messages.values import Side

_value_of: Final = lru_cache(maxsize=16_384)(parse_decimal)


class Ladder:
    """Bids or offers. A price's rank is higher the better it is for the other side."""

    def __init__(self, sign: int) -> None:
        self._sign = sign
        self._lots: dict[str, int] = {}
        # In step, worst first.
        self._ranks: list[int] = []
        self._prices: list[str] = []

    def __len__(self) -> int:
        return len(self._ranks)

    def levels(self, depth: int | None = None) -> list[tuple[str, int]]:
        """Prices and their lots, best first: all, or only so many."""
        prices = self._prices if depth is None else self._prices[max(0, len(self) - depth) :]
        return [(price, self._lots[price]) for price in reversed(prices)]

    def reaches(self, limit: str) -> bool:
        """Whether an opposing order with this limit would trade."""
        return bool(self._ranks) and self._ranks[-1] >= self._rank_of(limit)

    def add(self, price: str, lots: int) -> int:
        """Add lots, or take some away. Returns how many the level now has."""
        before = self._lots.get(price, 0)
        now = before + lots
        if now:
            self._lots[price] = now
            if not before:
                rank = self._rank_of(price)
                place = bisect_left(self._ranks, rank)
                self._ranks.insert(place, rank)
                self._prices.insert(place, price)
        elif before:
            del self._lots[price]
            place = bisect_left(self._ranks, self._rank_of(price))
            del self._ranks[place]
            del self._prices[place]
        return now

    def set(self, price: str, lots: int) -> None:
        self.add(price, lots - self._lots.get(price, 0))

    def _rank_of(self, price: str) -> int:
        value: int = _value_of(price)
        return value if self._sign > 0 else -value


class Book:
    def __init__(self) -> None:
        self.bids = Ladder(1)
        self.offers = Ladder(-1)
        self.sides: dict[Side, Ladder] = {"buy": self.bids, "sell": self.offers}

    def ladder(self, side: Side) -> Ladder:
        """As `sides`, and quicker."""
        return self.bids if side == "buy" else self.offers
