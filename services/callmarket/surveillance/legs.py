"""A price for each option in a combination's trade, which sum exactly to its premium.

1. Each option starts at its last fair value, rounded half up to the finest tick, and at one tick
   if that is more or there is none.
2. One lot is written as single contracts, in order of symbol. The difference from the premium is
   dealt out to them, a tick each, round after round. To raise the premium, a bought contract goes
   up and a sold one down; to lower it, the reverse.
3. A contract that would fall below one tick is passed over. If a round can move none, that floor
   is dropped for good.

Whole rounds are dealt at once, so the work does not grow with the difference. All is in ticks.
"""

from callmarket.messages.decimals import format_decimal, parse_decimal
from callmarket.messages.reviews import LegPrice

# An option's symbol, its ratio, and the ticks that it starts at.
Start = tuple[str, int, int]


def starting_ticks(fair_value: str | None, tick: int) -> int:
    value = 0 if fair_value is None else parse_decimal(fair_value)
    return max(1, (2 * value + tick) // (2 * tick))


def leg_prices(starts: list[Start], premium: str, tick: int, lots: int) -> tuple[LegPrice, ...]:
    difference = parse_decimal(premium) // tick - sum([ratio * at for _, ratio, at in starts])
    steps = [1 if (ratio > 0) == (difference > 0) else -1 for _, ratio, _ in starts]
    sizes = [abs(ratio) for _, ratio, _ in starts]
    # How many rounds each can take before it meets the floor. One that goes up takes all.
    room = [
        abs(difference) if step > 0 else each[2] - 1
        for step, each in zip(steps, starts, strict=True)
    ]
    rounds, extra, left = _deal(abs(difference), sizes, room)
    if left:
        more, extra, _ = _deal(left, sizes, [left] * len(sizes))
        rounds = [before + after for before, after in zip(rounds, more, strict=True)]
    legs: list[LegPrice] = []
    for index, (symbol, ratio, at) in enumerate(starts):
        price, signed_lots = at + steps[index] * rounds[index], lots if ratio > 0 else -lots
        parts = [(price, sizes[index] - extra[index]), (price + steps[index], extra[index])]
        for ticks, contracts in sorted(parts):
            if contracts:
                legs.append(LegPrice(symbol, format_decimal(ticks * tick), contracts * signed_lots))
    return tuple(legs)


def _deal(ticks: int, sizes: list[int], room: list[int]) -> tuple[list[int], list[int], int]:
    """Each option's whole rounds, how many of its contracts get one tick more, and what is left."""
    dealt, moving = 0, sum(sizes)
    for limit, size in sorted(zip(room, sizes, strict=True)):
        rounds = min(limit - dealt, ticks // moving)
        dealt, ticks = dealt + rounds, ticks - rounds * moving
        if dealt < limit:
            break
        moving -= size
    extra = []
    for limit, size in zip(room, sizes, strict=True):
        extra.append(min(size, ticks) if limit > dealt else 0)
        ticks -= extra[-1]
    return [min(limit, dealt) for limit in room], extra, ticks
