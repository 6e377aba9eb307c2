"""The sums that lead from a fair value to a verdict's range."""

from collections.abc import Iterator
from fractions import Fraction

from callmarket.messages.decimals import ONE, parse_decimal
from callmarket.messages.reviews import Verdict
from callmarket.messages.terms import NoBust, is_combination
from callmarket.messages.ticks import TickTable
from callmarket.replay.explain.working import Working, amount
from callmarket.surveillance.ranges import range_at, risks
from callmarket.surveillance.table import ROWS


def no_bust_working(verdict: Verdict, rule: NoBust, ticks: TickTable) -> Iterator[Working]:
    value, half = parse_decimal(verdict.value), Fraction(parse_decimal(verdict.allowance), 2)
    of_option = not is_combination(verdict.instrument)
    yield from _allowance(verdict, rule, ticks)

    offer = parse_decimal(verdict.offer)
    width = range_at(offer, rule, ticks)
    sum_up = f"{verdict.value} + {verdict.allowance}/2 = {amount(value + half)}"
    yield _line("offer", f"{sum_up}, rounded up", verdict.offer)
    yield _line("range", f"at the offer: {_range_rule(offer, rule, ticks)}", amount(width))
    sum_up = f"{verdict.offer} + {amount(width)} = {amount(offer + width)}"
    yield _line("upper", f"{sum_up}, rounded up", verdict.upper)

    bid = parse_decimal(verdict.bid)
    sum_down = f"{verdict.value} − {verdict.allowance}/2 = {amount(value - half)}"
    yield _line("bid", _rounded_down(sum_down, value - half, of_option), verdict.bid)
    if of_option and not bid:
        yield _line("lower", "no sale is too low under a cabinet bid", verdict.lower)
        return
    width = range_at(bid, rule, ticks)
    yield _line("range", f"at the bid: {_range_rule(bid, rule, ticks)}", amount(width))
    sum_down = f"{verdict.bid} − {amount(width)} = {amount(bid - width)}"
    yield _line("lower", _rounded_down(sum_down, bid - width, of_option), verdict.lower)


def _allowance(verdict: Verdict, rule: NoBust, ticks: TickTable) -> Iterator[Working]:
    if rule.row == "static":
        yield _line("allowance", "the static width", verdict.allowance)
        return
    value, delta = parse_decimal(verdict.value), parse_decimal(verdict.delta)
    row, found = ROWS[rule.row], risks(rule, ticks, value, delta)
    assert row is not None, "a row with no range gives no verdict"
    futures_range = amount(_futures_range(rule, ticks))
    premium = f"min({row.premium_risk * 100}% × {amount(abs(value))}, {futures_range})"
    grid = ticks.for_combinations() if is_combination(verdict.instrument) else ticks
    yield _line("delta risk", f"{amount(abs(delta))} × {futures_range}", amount(found.delta))
    yield _line("premium risk", premium, amount(found.premium))
    yield _line("minimum", f"of the row {rule.row}", amount(found.minimum))
    greatest = f"the greatest, rounded up to the {amount(grid.tick_at(value))} tick"
    yield _line("allowance", greatest, verdict.allowance)


def _range_rule(price: int, rule: NoBust, ticks: TickTable) -> str:
    row = ROWS.get(rule.row)
    if row is None:
        cap = str(rule.cap)
    elif row.range_ticks is not None:
        return f"{row.range_ticks} ticks of {amount(ticks.finest)}"
    elif row.range_cap is not None:
        cap = amount(row.range_cap * ONE)
    else:
        cap = f"{amount(_futures_range(rule, ticks))}/4"
    return f"min(20% × {amount(abs(price))}, {cap}), at least {amount(ticks.finest)}"


def _futures_range(rule: NoBust, ticks: TickTable) -> Fraction:
    """It is the delta risk of a delta of one."""
    return risks(rule, ticks, 0, ONE).delta


def _rounded_down(arithmetic: str, exact: Fraction, of_option: bool) -> str:
    return arithmetic + (", but not below 0" if of_option and exact < 0 else ", rounded down")


def _line(step: str, arithmetic: str, result: str) -> Working:
    return Working("no_bust", step, "", arithmetic, result)
