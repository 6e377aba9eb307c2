"""The closed forms, against the payoff integrated over each model's distribution."""

import math
from itertools import product

import pytest

from callmarket.messages.decimals import ONE
from callmarket.pricing.implied import implied_volatility
from callmarket.pricing.models import NoValue, Terms, fair_value

VOLATILITY = {"black76": 0.3, "bachelier": 24.0}
CASES = list(product(VOLATILITY, ("call", "put"), (60, 80, 105), (0.1, 2.0)))


def integrated(model, right, strike, years, future=80, discount=0.97, steps=4000):
    """Value and delta by the midpoint rule, from where the option starts to pay."""
    spread, sign = VOLATILITY[model] * math.sqrt(years), 1 if right == "call" else -1
    is_black = model == "black76"
    start = (math.log(strike / future) + spread**2 / 2 if is_black else strike - future) / spread
    step, value, delta = (9 - sign * start) / steps, 0, 0
    for z in (start + sign * (index + 0.5) * step for index in range(steps)):
        growth = math.exp(spread * z - spread**2 / 2) if is_black else 1
        final = future * growth if is_black else future + spread * z
        weight = discount * step * math.exp(-z * z / 2) / math.sqrt(math.tau)
        value += weight * sign * (final - strike)
        delta += weight * sign * growth
    return value, delta


@pytest.mark.parametrize(("model", "right", "strike", "years"), CASES)
def test_value_delta_and_implied_volatility_match_the_integral(model, right, strike, years):
    terms = Terms(model, right, 80 * ONE, strike * ONE, years, 0.97)
    value, delta = integrated(model, right, strike, years)

    fair = fair_value(terms, VOLATILITY[model])

    assert (fair.value / ONE, fair.delta / ONE) == pytest.approx((value, delta), abs=2e-5)
    implied = implied_volatility(terms, round(value * ONE))
    assert implied == pytest.approx(VOLATILITY[model], rel=1e-4)


@pytest.mark.parametrize(
    ("model", "price", "cause"),
    [
        ("black76", 9, "not above the intrinsic value 10"),
        ("bachelier", 10, "not above the intrinsic value 10"),
        ("bachelier", -1, "not above the intrinsic value 10"),
        ("black76", 40, "a call here is worth under 40"),
    ],
)
def test_price_outside_the_models_bounds_implies_nothing(model, price, cause):
    with pytest.raises(NoValue, match=cause):
        implied_volatility(Terms(model, "call", 80 * ONE, 60 * ONE, 1, 0.5), price * ONE)


def test_only_bachelier_values_a_negative_future():
    at_the_money = fair_value(Terms("bachelier", "put", -5 * ONE, -5 * ONE, 1), math.sqrt(math.tau))

    assert at_the_money == (ONE, -ONE // 2)
    with pytest.raises(NoValue, match="use Bachelier"):
        Terms("black76", "put", -5 * ONE, 5 * ONE, 1)


def test_negative_rate_cannot_lift_a_delta_past_what_the_exchange_takes():
    assert fair_value(Terms("black76", "call", 80 * ONE, ONE, 1, 1.01), 0.1).delta == ONE
