"""The volatility that a price implies, from QuantLib's solvers."""

import math
from types import ModuleType

from callmarket.errors import CallmarketError
from callmarket.messages.decimals import ONE, format_decimal
from callmarket.pricing.models import NoValue, Terms, fair_value

_ACCURACY = 1e-14
_MAX_ITERATIONS = 500
# The price that comes back may be off by one part in so many, or by a billionth.
_ROUND_TRIP_PARTS = 1_000_000


def implied_volatility(terms: Terms, price: int) -> float:
    """NoValue if no volatility above zero gives the price, which is in billionths."""
    _check_bounds(terms, price)
    try:
        volatility = _solve(terms, price / ONE)
    except RuntimeError:
        volatility = math.nan
    # A solver can end far from the root without saying so.
    if not 0 < volatility < math.inf or (
        abs(fair_value(terms, volatility).value - price) > 1 + price // _ROUND_TRIP_PARTS
    ):
        raise _none(price, "the solver finds none")
    return volatility


def _check_bounds(terms: Terms, price: int) -> None:
    intrinsic = round(terms.discount * max(terms.sign * (terms.future - terms.strike), 0))
    if price <= intrinsic:
        raise _none(price, f"it is not above the intrinsic value {format_decimal(intrinsic)}")
    most = round(terms.discount * (terms.future if terms.right == "call" else terms.strike))
    if terms.model == "black76" and price >= most:
        raise _none(price, f"a {terms.right} here is worth under {format_decimal(most)}")


def _solve(terms: Terms, price: float) -> float:
    ql = _quantlib()
    right = ql.Option.Call if terms.right == "call" else ql.Option.Put
    option = (right, terms.strike / ONE, terms.future / ONE)
    if terms.model == "bachelier":
        return float(
            ql.bachelierBlackFormulaImpliedVol(*option, terms.years, price, terms.discount)
        )
    deviation = ql.blackFormulaImpliedStdDev(
        *option, price, terms.discount, 0.0, ql.nullDouble(), _ACCURACY, _MAX_ITERATIONS
    )
    return float(deviation) / math.sqrt(terms.years)


def _none(price: int, cause: str) -> NoValue:
    return NoValue(f"the price {format_decimal(price)} implies no volatility: {cause}")


def _quantlib() -> ModuleType:
    try:
        import QuantLib
    except ImportError:
        raise CallmarketError(
            "implying a volatility from a price needs the `pricing` extra:"
            ' run `pip install ".[pricing]"` in your callmarket checkout'
        ) from None
    module: ModuleType = QuantLib
    return module
