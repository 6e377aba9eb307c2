"""The no-bust range around a fair value V with delta D, where the future's own range is U.

1. allowance = the greatest of |D| × U, min(20% × |V|, U) and the row's minimum, rounded up to
   the tick at V
2. offer and bid = V plus and minus half the allowance, rounded outwards
3. the range at a price P = min(20% × |P|, U/4), and at least the finest tick
4. upper and lower = offer and bid, moved outwards by the range at each, and rounded outwards

For an option, bid and lower stop at zero. Amounts are in billionths, as fractions until rounded.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor

from callmarket.messages.decimals import ONE, parse_decimal
from callmarket.messages.terms import NoBust
from callmarket.messages.ticks import TickTable
from callmarket.surveillance.table import ROWS, Row

_RANGE_SHARE = Fraction(20, 100)


@dataclass(frozen=True)
class NoBustRange:
    allowance: int
    bid: int
    offer: int
    lower: int
    upper: int

    def nearest(self, price: int) -> int:
        """The price itself if it stands, else the limit that it is adjusted to."""
        return min(max(price, self.lower), self.upper)


@dataclass(frozen=True)
class Risks:
    """Step 1's three candidates for the allowance."""

    delta: Fraction
    premium: Fraction
    minimum: Fraction


def has_range(rule: NoBust) -> bool:
    return rule.row == "static" or ROWS[rule.row] is not None


def no_bust_range(
    rule: NoBust, ticks: TickTable, value: int, delta: int, *, of_option: bool
) -> NoBustRange:
    """The working for a rule that `has_range`, on the product's own tick table."""
    grid = ticks if of_option else ticks.for_combinations()
    if rule.row == "static":
        allowance = _stated(rule.width)
    else:
        found, tick = risks(rule, ticks, value, delta), grid.tick_at(value)
        allowance = ceil(max(found.delta, found.premium, found.minimum) / tick) * tick
    offer = grid.round_up(ceil(value + Fraction(allowance, 2)))
    bid = grid.round_down(floor(value - Fraction(allowance, 2)))
    upper = grid.round_up(ceil(offer + range_at(offer, rule, ticks)))
    lower = grid.round_down(floor(bid - range_at(bid, rule, ticks)))
    if of_option:
        bid, lower = max(bid, 0), max(lower, 0)
    return NoBustRange(allowance, bid, offer, lower, upper)


def risks(rule: NoBust, ticks: TickTable, value: int, delta: int) -> Risks:
    row, futures_range = _row(rule), _futures_range(rule)
    scale = 100 if row.in_dollars and rule.quoted_in_cents else 1
    return Risks(
        delta=Fraction(abs(delta), ONE) * futures_range,
        premium=min(row.premium_risk * abs(value), futures_range),
        minimum=row.minimum * ONE * scale + row.minimum_ticks * ticks.last_tick,
    )


def range_at(price: int, rule: NoBust, ticks: TickTable) -> Fraction:
    if rule.row == "static":
        cap = Fraction(_stated(rule.cap))
    else:
        row = _row(rule)
        if row.range_ticks is not None:
            return Fraction(row.range_ticks * ticks.finest)
        cap = _futures_range(rule) / 4 if row.range_cap is None else row.range_cap * ONE
    return max(min(_RANGE_SHARE * abs(price), cap), Fraction(ticks.finest))


def _row(rule: NoBust) -> Row:
    row = ROWS[rule.row]
    assert row is not None, f"{rule.row} has no range"
    return row


def _futures_range(rule: NoBust) -> Fraction:
    fixed = _row(rule).futures_range
    return Fraction(_stated(rule.futures_range)) if fixed is None else fixed * ONE


def _stated(amount: str | None) -> int:
    assert amount is not None, "the matcher accepts no rule that lacks an amount it needs"
    return parse_decimal(amount)
