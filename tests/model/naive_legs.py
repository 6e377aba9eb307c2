"""The naive model's leg prices, dealt one tick at a time."""

from collections import Counter
from dataclasses import dataclass

from tests.model.naive_prices import half_up


@dataclass
class Contract:
    symbol: str
    sign: int
    ticks: int


def leg_prices(options, premium, lots, tick):
    """`options` has each one's symbol, ratio and fair value, which is 0 if it has none."""
    contracts = [
        Contract(symbol, 1 if ratio > 0 else -1, max(1, half_up(value / tick)))
        for symbol, ratio, value in sorted(options)
        for _ in range(abs(ratio))
    ]
    assert premium % tick == 0
    missing = int(premium / tick) - sum(each.sign * each.ticks for each in contracts)
    has_floor = True
    while missing:
        before = missing
        for contract in contracts:
            way = 1 if missing > 0 else -1
            moved = contract.ticks + way * contract.sign
            if missing and (moved >= 1 or not has_floor):
                contract.ticks = moved
                missing -= way
        if missing == before:
            has_floor = False
    held = Counter((each.symbol, each.ticks, each.sign) for each in contracts)
    return [
        {"instrument": symbol, "price": ticks * tick, "quantity": sign * number * lots}
        for (symbol, ticks, sign), number in sorted(held.items())
    ]
