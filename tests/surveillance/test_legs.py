from collections import Counter
from fractions import Fraction as F
from random import Random

import pytest

from tests.effort import seeds
from tests.market import MINUTE, open_market
from tests.model.naive_legs import leg_prices


def market_in(legs, tick="1"):
    """A market with the combination GE:C1. `legs` has each option's ratio and fair value."""
    market = open_market(ticks=[{"tick": tick}])
    for symbol, (_, value) in legs.items():
        terms = {"future": "DEC", "right": "call", "strike": "95", "expiry": "2006-12-18"}
        market.must("list_option", symbol=symbol, **terms)
        if value is not None:
            market.must("set_fair_value", instrument=symbol, value=value, delta="0")
    market.combination({symbol: ratio for symbol, (ratio, _) in legs.items()})
    return market


def legs_at(premium, **legs):
    return market_in(legs).trade(premium, "GE:C1").legs


def test_a_condor_shares_the_difference_a_tick_at_a_time():
    condor = {"A": (1, "2900"), "B": (-1, "2550"), "C": (-1, "2150"), "D": (1, "1850")}
    legs = market_in(condor, tick="25").trade("175", "GE:C1").legs
    assert legs == [("A", "2950", 1), ("B", "2525", -1), ("C", "2125", -1), ("D", "1875", 1)]


def test_a_start_is_rounded_half_up_and_is_at_least_a_tick():
    legs = legs_at("7", A=(1, "2.5"), B=(1, "2.49"), C=(1, "0"), D=(1, None))
    assert [price for _, price, _ in legs] == ["3", "2", "1", "1"]


def test_a_leg_may_have_two_prices_the_lower_first():
    assert legs_at("-18", A=(-3, "10"), B=(1, "10")) == [
        ("A", "9", -2),
        ("A", "10", -1),
        ("B", "10", 1),
    ]


def test_the_floor_holds_while_any_contract_can_move():
    assert legs_at("3", A=(1, "2"), B=(1, "10")) == [("A", "1", 1), ("B", "2", 1)]
    assert legs_at("-1", A=(1, "2"), B=(1, "10")) == [("A", "-1", 1), ("B", "0", 1)]


def test_every_verdict_starts_from_the_values_before_the_trade_however_old():
    market = market_in({"A": (1, "10"), "B": (1, "10")})
    market.wait(60 * MINUTE)
    market.fair_value("20", "0", "GE:C1")
    adjusted = market.trade("40", "GE:C1")
    assert (adjusted.verdict, adjusted.legs) == (
        ("trade_adjusted", "25"),
        [("A", "13", 1), ("B", "12", 1)],
    )
    market.fair_value("30", "0", "A")
    market.must("delist", instrument="B")
    reviewed = market.send("review_trade", trade=1, value="40", delta="0")
    assert reviewed.legs == [("A", "20", 1), ("B", "20", 1)]


def test_an_options_own_trade_has_no_legs():
    assert "legs" not in open_market().trade("10")[-1]


def random_legs(random, options, ratios, values):
    signs = random.choice([[1], [-1], [1, -1]])
    return {
        f"O{number}": (random.choice(signs) * random.choice(ratios), random.choice(values))
        for number in range(options)
    }


@pytest.mark.parametrize("seed", seeds(10))
def test_forty_legs_sum_to_a_premium_that_is_any_number_of_ticks_away(seed):
    """Up to 10^21 ticks, so this would never end if they were dealt singly."""
    random = Random(seed)
    legs = random_legs(random, 40, range(1, 101), [None, "0.000000002", "7.5", "999999999"])
    market, lots = market_in(legs, tick="0.000000001"), random.choice([1, 7, 1_000_000])
    for premium in ("-999999999.999999999", "0", f"{random.randrange(10**9)}.000000007"):
        market.sell("A", lots, at=premium, instrument="GE:C1")
        priced = market.buy("B", lots, at=premium, instrument="GE:C1").legs
        assert sum(F(price) * quantity for _, price, quantity in priced) == F(premium) * lots
        for symbol, (ratio, _) in legs.items():
            own = Counter({F(price): n for name, price, n in priced if name == symbol})
            assert own.total() == ratio * lots
            assert [price - min(own) for price in own] in ([0], [0, F(1, 10**9)])


@pytest.mark.parametrize("seed", seeds(20))
def test_whole_rounds_give_what_single_ticks_do(seed):
    random = Random(seed)
    legs = random_legs(random, random.randint(2, 6), [1, 2, 5], [None, "1", "2", "2.5", "9"])
    options = [(symbol, ratio, F(value or 0)) for symbol, (ratio, value) in legs.items()]
    market = market_in(legs)
    for premium in random.sample(range(-90, 90), 25):
        priced = market.trade(str(premium), "GE:C1")[-1]["legs"]
        exact = [leg | {"price": F(leg["price"])} for leg in priced]
        assert exact == leg_prices(options, F(premium), 1, F(1))
