"""One instrument's resting orders, by price and then by time."""

from bisect import bisect_left, insort

from callmarket.matching.level import Level, Order


class BookSide:
    """Bids or offers. A price's rank is higher the better it is for the other side."""

    def __init__(self, sign: int) -> None:
        self._sign = sign
        self._ranks: list[int] = []
        self._levels: dict[int, Level] = {}

    def levels(self) -> list[Level]:
        """Best first."""
        return [self._levels[rank] for rank in reversed(self._ranks)]

    def best_within(self, limit: int) -> Level | None:
        """The best level, if it is at this price or better."""
        if self._ranks and self._ranks[-1] >= limit * self._sign:
            return self._levels[self._ranks[-1]]
        return None

    def level_within(self, limit: int, depth: int) -> Level | None:
        """The level that has so many better ones, if it is at this price or better."""
        if depth < len(self._ranks) and self._ranks[-1 - depth] >= limit * self._sign:
            return self._levels[self._ranks[-1 - depth]]
        return None

    def has_better_than(self, price: int) -> bool:
        return bool(self._ranks) and self._ranks[-1] > price * self._sign

    def add(self, order: Order) -> None:
        rank = order.price.value * self._sign
        level = self._levels.get(rank)
        if level is None:
            level = self._levels[rank] = Level(order.price)
            insort(self._ranks, rank)
        level.append(order)

    def drop_if_empty(self, level: Level) -> None:
        if level.lots == 0:
            rank = level.price.value * self._sign
            del self._levels[rank]
            del self._ranks[bisect_left(self._ranks, rank)]


class Book:
    def __init__(self) -> None:
        self.bids = BookSide(1)
        self.offers = BookSide(-1)
        self._arrivals = 0

    def opposite(self, order: Order) -> BookSide:
        return self.offers if order.side == "buy" else self.bids

    def orders(self) -> list[Order]:
        """Oldest first."""
        levels = self.bids.levels() + self.offers.levels()
        return sorted((order for level in levels for order in level.orders()), key=arrival_of)

    def rest(self, order: Order) -> None:
        """Put an order at the back of its price's queue."""
        self._arrivals += 1
        order.arrival = self._arrivals
        self._own(order).add(order)

    def reduce(self, order: Order, lots: int) -> None:
        """Take lots from an order, whether or not it is resting."""
        level = order.level
        if level is None:
            order.open -= lots
        else:
            level.reduce(order, lots)
            self._own(order).drop_if_empty(level)

    def would_improve(self, price: int) -> bool:
        """Whether the price is above every bid and below every offer."""
        return self.bids.best_within(price) is None and self.offers.best_within(price) is None

    def is_best(self, price: int) -> bool:
        """Whether no bid is above the price and no offer below it."""
        return not self.bids.has_better_than(price) and not self.offers.has_better_than(price)

    def _own(self, order: Order) -> BookSide:
        return self.bids if order.side == "buy" else self.offers


def arrival_of(order: Order) -> int:
    return order.arrival
