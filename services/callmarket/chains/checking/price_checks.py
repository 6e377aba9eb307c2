"""Whether prices are in the product's unit, by what holds for options whatever the model.

Each test is a vote among the options, so that a few stale prices do not condemn the rest.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from statistics import median
from typing import NamedTuple

from callmarket.chains.checking.candidates import Candidate
from callmarket.messages.decimals import ONE

# The call less the put falls by one discounted point for each point of the strike.
_LEAST_SLOPE, _MOST_SLOPE = 0.4, 1.6

_Price = Callable[[Candidate], float]


class Verdict(NamedTuple):
    cause: str
    # Whether another unit makes sense of the prices, so that the other inputs may be right.
    is_explained: bool


def wrong_prices(priced: list[Candidate], tick: int | None, is_stated: bool) -> Verdict | None:
    """`tick` is the product's finest. Prices in a stated unit need only be possible."""
    if _are_swapped(priced):
        return Verdict(
            "its calls gain and its puts lose as the strike rises, so the two are probably"
            " swapped; mend the file, or name the columns as in --column 'HEADER=put price'",
            is_explained=False,
        )
    symptom = (_impossibility if is_stated else _symptom)(priced, _as_written)
    # Coins pass for cheap options where none is in the money, but for being under a tick.
    is_tiny = tick is not None and all(_as_written(each) < min(tick, ONE) for each in priced)
    if symptom is None and is_tiny and not is_stated and _symptom(priced, in_coins) is None:
        symptom = "are all under one tick"
    if symptom is None:
        return None
    units = () if is_stated else _other_units(priced)
    if fitting := [each for each in units if _symptom(priced, each[2]) is None]:
        unit, flag, _ = min(fitting, key=lambda each: abs(_slope(priced, each[2], 1) - 1))
        cause = f"the prices {symptom}, and are probably {unit}; give --unit price={flag}"
        return Verdict(cause, is_explained=True)
    return Verdict(
        f"the prices {symptom}; check the future's price, or give their unit as in"
        " --unit price=0.01",
        is_explained=False,
    )


def in_coins(each: Candidate) -> float:
    return _as_written(each) * each.terms_then.future / ONE


def _as_written(each: Candidate) -> float:
    return each.price or 0


def _other_units(priced: list[Candidate]) -> Iterator[tuple[str, str, _Price]]:
    size = round(_slope(priced, _as_written, 100))
    if abs(size - 100) <= 5:
        unit = "in cents or basis points, or for 100 units"
        yield unit, "0.01", lambda each: _as_written(each) / 100
    elif size > 1:
        unit = f"for a whole contract of about {size}"
        yield unit, f"1/{size}", lambda each: _as_written(each) / size
    yield "in coins, as shares of the future's price", "coins", in_coins
    yield "in percent of the future's price", "percent", lambda each: in_coins(each) / 100
    yield "in dollars for a product in cents", "100", lambda each: _as_written(each) * 100


def _symptom(priced: list[Candidate], price: _Price) -> str | None:
    outside = [each for each in priced if each.terms_then.in_the_money_by <= 0]
    if symptom := _impossibility(priced, price):
        return symptom
    if _half([price(each) < each.price_at(each.band.least) for each in outside]):
        return "are too low for any likely volatility"
    if _half([price(each) > each.price_at(each.band.most) for each in priced]):
        return "are too high for any likely volatility"
    return None


def _impossibility(priced: list[Candidate], price: _Price) -> str | None:
    inside = [each for each in priced if each.terms_then.in_the_money_by > 0]
    if sum(price(each) < each.price_at(0) / 2 for each in inside) > len(inside) / 2:
        return "are far below intrinsic value"
    slopes = [abs(slope) for _, slope in _slopes(priced, price)]
    if sum(slope > _MOST_SLOPE for slope in slopes) > len(slopes) / 2:
        return "change by more than their strikes do"
    slopes = _parity_slopes(priced, price)
    if sum(not _LEAST_SLOPE < slope < _MOST_SLOPE for slope in slopes) > len(slopes) / 2:
        return "are far from put-call parity"
    return None


def _half(votes: list[bool]) -> bool:
    return any(votes) and sum(votes) >= len(votes) / 2


def _are_swapped(priced: list[Candidate]) -> bool:
    votes = [sign * slope > 0 for sign, slope in _slopes(priced, _as_written) if slope]
    return sum(votes) > max(len(votes) * 2 / 3, 1)


def _slopes(priced: list[Candidate], price: _Price) -> Iterator[tuple[int, float]]:
    """Of the price against the strike, each with its right's sign."""
    for (_, sign), prices in _by_strike(priced, price).items():
        yield from ((sign, slope) for slope in _across(prices))


def _slope(priced: list[Candidate], price: _Price, otherwise: float) -> float:
    return median(_parity_slopes(priced, price) or [otherwise])


def _parity_slopes(priced: list[Candidate], price: _Price) -> list[float]:
    sides, slopes = _by_strike(priced, price), list[float]()
    for chain, discount in {each.chain: each.terms_then.discount for each in priced}.items():
        calls, puts = sides.get((chain, 1), {}), sides.get((chain, -1), {})
        gaps = {strike: puts[strike] - calls[strike] for strike in calls.keys() & puts.keys()}
        slopes += [slope / discount for slope in _across(gaps)]
    return slopes


def _by_strike(
    priced: list[Candidate], price: _Price
) -> dict[tuple[object, int], dict[int, float]]:
    sides = defaultdict[tuple[object, int], dict[int, float]](dict)
    for each in priced:
        sides[each.chain, each.terms.sign][each.terms.strike] = price(each)
    return sides


def _across(prices: dict[int, float]) -> list[float]:
    """Slopes between strikes half the chain apart, where a stale price matters least."""
    strikes = sorted(prices)
    pairs = zip(strikes, strikes[len(strikes) // 2 :], strict=False)
    return [(prices[high] - prices[low]) / (high - low) for low, high in pairs if low < high]
