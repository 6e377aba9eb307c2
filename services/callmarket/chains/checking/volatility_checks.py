"""Whether volatilities are in the model's unit, by their size, prices and neighbours."""

from collections import defaultdict
from collections.abc import Callable
from statistics import median

from callmarket.chains.checking.candidates import Candidate
from callmarket.chains.checking.price_checks import in_coins
from callmarket.chains.option_value import MODELS_UNITS, ambiguity, in_models_unit, unit_flag
from callmarket.chains.reading.cells import Volatility
from callmarket.files.faults import Faults
from callmarket.messages.decimals import format_decimal
from callmarket.pricing.implied import implied_volatility
from callmarket.pricing.models import NoValue, fair_value

# Ratios of two volatilities. Vendors' rates and day counts differ by less than the first, no price
# is as old as the second, and no smile as steep as the third.
_AGREES, _CONTRADICTS, _STANDS_OUT = 1.5, 3, 5
# Two values differ enough to matter by this ratio, and by one part in so many of the future.
_MATERIAL_RATIO, _MATERIAL_PARTS = 1.5, 2000
_NEIGHBOURS = 4


def settle_unit(alike: list[Candidate], remark: Callable[[str], None], faults: Faults) -> None:
    """For volatilities of one model and one written unit."""
    unit, own_unit = _written(alike[0]).unit, MODELS_UNITS[alike[0].terms.model]
    scale = next((scale for scale in (1, 0.01, 100) if _prices_confirm(alike, scale)), None)
    if scale == 0.01 and unit is None:
        remark(f"the volatilities are read in {own_unit}, since only so do they give the prices")
    elif scale == 100 and unit is not None:
        remark(f"the volatilities are read with no {unit}, since only so do they give the prices")
    elif scale != 1:
        scale = None
    for each in alike if scale in (0.01, 100) else ():
        each.volatility = Volatility(_written(each).size, own_unit if unit is None else None)
    high = [each for each in alike if _size(each) > each.band.most]
    is_usual = median(_size(each) / each.band.most for each in alike) < 1 / _CONTRADICTS
    if high and unit is None and scale is None and not is_usual:
        for each in high:
            faults.add(each.row.line, ambiguity(_size(each), each.terms.model))
            each.drop_both("its volatility is at fault")
        return
    for each in alike:
        size = _size(each)
        written = f"volatility {_written(each).size:g}{_written(each).unit or ''}"
        # Far from the money a true one may be huge, as its unit or its price then shows.
        is_vouched = _gives_price(each, size, _AGREES) or (unit and len(high) < len(alike) / 2)
        if size > each.band.most and not is_vouched:
            each.drop_volatility(
                f"{written} is too high, and probably in another unit; mend the cell, or if all"
                f" are in {own_unit}, give {unit_flag(each.terms.model)}"
            )
        elif size < each.band.least:
            each.drop_volatility(
                f"{written} is too low, and probably in another unit; give --unit"
                f" volatility={1 if unit else 100} if it is a hundredth of what is meant"
            )


def check_against_price(each: Candidate) -> None:
    if each.volatility is None or each.price is None or each.is_last_trade:
        return
    value = each.price_at(size := _size(each))
    if not _gives_price(each, size, _CONTRADICTS) and _differ(each, value, each.price):
        each.drop_both(
            f"its volatility gives {format_decimal(round(value))}, far from its price"
            f" {format_decimal(each.price)}; check the future's price, give --unit, or drop a"
            " column with --column HEADER=ignore"
        )


def is_off_its_price(each: Candidate) -> bool:
    """By more than rounding, yet too little to doubt its unit."""
    if each.volatility is None or each.price is None or each.is_last_trade:
        return False
    spread = each.row.ask - each.row.bid if each.row.ask and each.row.bid else 0
    gap = abs(each.price_at(_size(each)) - each.price)
    return gap > max(spread, abs(each.terms.future) / _MATERIAL_PARTS)


def check_against_neighbours(candidates: list[Candidate]) -> None:
    """One cell in another unit shows as a spike in its chain's smile."""
    chains = defaultdict[object, list[tuple[Candidate, float]]](list)
    for each in sorted(candidates, key=lambda each: each.terms.strike):
        if (size := _own_or_implied(each)) is not None:
            chains[each.chain].append((each, size))
    for smile in chains.values():
        for place, (each, size) in enumerate(smile if len(smile) > 2 else ()):
            start = max(min(place - _NEIGHBOURS // 2, len(smile) - _NEIGHBOURS - 1), 0)
            usual = median(size for _, size in smile[start : start + _NEIGHBOURS + 1])
            values = [fair_value(each.terms_then, one).value for one in (size, usual)]
            is_spike = not usual / _STANDS_OUT < size < usual * _STANDS_OUT
            if is_spike and _differ(each, *values):
                each.drop_both(
                    f"its {'price' if each.volatility is None else 'row'} has the volatility"
                    f" {size:.4g}, and its neighbours {usual:.4g}, so it is probably in another"
                    " unit; mend the cell, since --unit is for whole columns"
                )


def _written(each: Candidate) -> Volatility:
    assert each.volatility is not None
    return each.volatility


def _size(each: Candidate) -> float:
    return in_models_unit(_written(each), each.terms.model)


def _own_or_implied(each: Candidate) -> float | None:
    if each.volatility is not None:
        return _size(each)
    try:
        return None if each.price is None else implied_volatility(each.terms_then, each.price)
    except NoValue:
        return None


def _prices_confirm(alike: list[Candidate], scale: float) -> bool:
    """In the product's unit or in coins. Prices in the money may be all intrinsic value."""
    priced = [each for each in alike if each.price is not None]
    voters = [each for each in priced if each.terms_then.in_the_money_by <= 0] or priced
    for price in (None, in_coins):
        votes = (
            _gives_price(each, _size(each) * scale, _AGREES, price(each) if price else None)
            for each in voters
        )
        if sum(votes) > len(voters) / 2:
            return True
    return False


def _gives_price(each: Candidate, size: float, ratio: float, price: float | None = None) -> bool:
    price = price or each.price
    return price is not None and each.price_at(size / ratio) < price < each.price_at(size * ratio)


def _differ(each: Candidate, one: float, other: float) -> bool:
    low, high = sorted((one, other))
    return high > low * _MATERIAL_RATIO and high - low > abs(each.terms.future) / _MATERIAL_PARTS
