import pytest

from tests.market import DEFINITION, Market, open_market


def bands(*pairs):
    return {"ticks": [{"up_to": up_to, "tick": tick} for up_to, tick in pairs]}


BAD_NO_BUST = [
    ({"row": "grains"}, "malformed", "needs futures_range"),
    ({"row": "grains", "futures_range": "0"}, "bad_price", "must be above zero"),
    ({"row": "grains", "futures_range": "1", "cap": "1"}, "malformed", "remove width and cap"),
    ({"row": "static", "width": "2"}, "malformed", "takes width and cap"),
    ({"row": "static", "width": "-2", "cap": "1"}, "bad_price", "width -2 must be above zero"),
    ({"row": "wheat"}, "malformed", "must be one of agricultural, copper"),
]


@pytest.mark.parametrize(
    ("terms", "reason", "advice"),
    [
        (bands(), "malformed", "must end with a band that has no up_to"),
        (bands(("5", "1")), "malformed", "must end with a band that has no up_to"),
        (bands((None, "1"), (None, "2")), "malformed", "but the last needs up_to"),
        (bands((None, "0")), "bad_price", "tick 0 must be above zero"),
        (bands(("10", "1"), ("4", "2"), (None, "2")), "bad_price", "above that of the band before"),
        (bands(("5", "2"), (None, "1")), "bad_price", "a multiple of both 2 and 1"),
        (bands(("5", "1"), (None, "2")), "bad_price", "a multiple of both 1 and 2"),
        ({"futures_tick": "0"}, "bad_price", "futures_tick 0 must be above zero"),
        ({"rules": {"top_share": "0.51"}}, "bad_shares", "from 0 to 0.5"),
        ({"rules": {"cross_share": "1.01"}}, "bad_shares", "from 0 to 1"),
        ({"rules": {"cross_priority_share": "-0.1"}}, "bad_shares", "from 0 to 1"),
        ({"rules": {"top_minimum": -1}}, "bad_quantity", "from 0 to 1000000"),
        ({"rules": {"cross_hold_ms": -1}}, "malformed", "milliseconds from 0"),
        ({"rules": {"max_open_orders": 0}}, "malformed", "from 1 to 10^9"),
        ({"rules": {"review": "never"}}, "malformed", "one of auto, manual"),
        *[({"no_bust": rule}, reason, advice) for rule, reason, advice in BAD_NO_BUST],
    ],
)
def test_a_bad_definition_is_refused_and_defines_nothing(terms, reason, advice):
    market = Market()
    [event] = market.send("define_product", **DEFINITION | terms)
    assert event["reason"] == reason
    assert advice in event["detail"]
    assert market.send("define_product", **DEFINITION).types == ["product_defined"]


@pytest.mark.parametrize(("rule", "reason", "advice"), BAD_NO_BUST)
def test_a_change_of_rule_is_checked_as_a_definition_is(rule, reason, advice):
    [event] = open_market().send("set_no_bust", no_bust=rule)
    assert event["reason"] == reason
    assert advice in event["detail"]


@pytest.mark.parametrize("shares", [{"A": "0"}, {"A": "-0.1"}, {"A": "0.3", "B": "0.200000001"}])
def test_lmm_shares_are_above_zero_and_sum_to_at_most_half(shares):
    assert open_market().send("set_lead_market_makers", shares=shares).refusal == "bad_shares"


def test_a_product_or_symbol_is_defined_once():
    market = open_market()
    assert market.send("define_product", **DEFINITION).refusal == "already_exists"
    assert (
        market.send("list_future", symbol="CALL", expiry="2007-01-01").refusal == "already_exists"
    )


def test_an_option_needs_a_listed_future():
    terms = {"symbol": "NEW", "right": "call", "strike": "1", "expiry": "2007-01-01"}
    assert open_market().send("list_option", future="CALL", **terms).refusal == "unknown_instrument"


@pytest.mark.parametrize(
    ("value", "delta", "reason"), [("-1", "0", "bad_price"), ("1", "-1.01", "bad_delta")]
)
def test_only_a_combination_may_have_any_fair_value(value, delta, reason):
    market = open_market()
    spread = market.combination({"CALL": 1, "PUT": -2})
    assert market.fair_value(value, delta).refusal == reason
    assert market.fair_value(value, delta, spread).refusal is None
