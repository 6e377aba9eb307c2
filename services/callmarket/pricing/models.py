"""European options on a future: Black-76 (lognormal) and Bachelier (normal).

Black-76's volatility is a share of the future's price, and Bachelier's is in units of that price.
Both are for a year. Delta is the change in the discounted value for a unit move of the future.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from callmarket.errors import CallmarketError
from callmarket.messages.decimals import ONE
from callmarket.messages.values import Right

Model = Literal["black76", "bachelier"]

DAYS_A_YEAR = 365
_VALUE_DIGITS = 8
_DELTA_PLACES = 6


class NoValue(CallmarketError):
    """The inputs give no fair value. The message says why."""


class FairValue(NamedTuple):
    """In billionths."""

    value: int
    delta: int


@dataclass(frozen=True)
class Terms:
    """All that a model needs but the volatility. Prices are in billionths."""

    model: Model
    right: Right
    future: int
    strike: int
    years: float
    discount: float = 1.0

    def __post_init__(self) -> None:
        if self.model == "black76" and min(self.future, self.strike) <= 0:
            raise NoValue("Black-76 needs a future and a strike above zero; use Bachelier")

    @property
    def sign(self) -> int:
        return 1 if self.right == "call" else -1

    @property
    def in_the_money_by(self) -> float:
        return self.sign * (self.future - self.strike) / ONE


def fair_value(terms: Terms, volatility: float) -> FairValue:
    deviation = volatility * math.sqrt(terms.years)
    if deviation == 0:
        value, delta = _intrinsic(terms)
    elif terms.model == "black76":
        value, delta = _black76(terms, deviation)
    else:
        value, delta = _bachelier(terms, deviation)
    value = max(terms.discount * value, 0)
    # A negative rate can lift a delta past 1, which the exchange refuses.
    delta = min(max(terms.discount * delta, -1), 1)
    return FairValue(
        _billionths(f"{value:.{_VALUE_DIGITS}g}"), _billionths(f"{delta:.{_DELTA_PLACES}f}")
    )


def _black76(terms: Terms, deviation: float) -> tuple[float, float]:
    future, strike, sign = terms.future / ONE, terms.strike / ONE, terms.sign
    d1 = math.log(future / strike) / deviation + deviation / 2
    d2 = d1 - deviation
    value = sign * (future * _normal(sign * d1) - strike * _normal(sign * d2))
    return value, sign * _normal(sign * d1)


def _bachelier(terms: Terms, deviation: float) -> tuple[float, float]:
    d = terms.in_the_money_by / deviation
    density = math.exp(-d * d / 2) / math.sqrt(math.tau)
    return deviation * (d * _normal(d) + density), terms.sign * _normal(d)


def _intrinsic(terms: Terms) -> tuple[float, float]:
    """Both models' limit as the time or the volatility goes to zero."""
    gain = terms.in_the_money_by
    return max(gain, 0), terms.sign * (0.5 if gain == 0 else float(gain > 0))


def _normal(x: float) -> float:
    # erfc keeps its precision in the far tail, where 1 + erf would cancel.
    return math.erfc(-x / math.sqrt(2)) / 2


def _billionths(text: str) -> int:
    return round(Fraction(text) * ONE)
