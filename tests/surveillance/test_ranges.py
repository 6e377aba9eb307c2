from typing import get_args

import pytest

from callmarket.messages.terms import NoBustRow
from tests.market import open_market

EIGHTHS = [{"tick": "0.125"}]
NASDAQ = [{"up_to": "5", "tick": "0.05"}, {"tick": "0.25"}]
FINE = [{"tick": "0.000005"}]
STATIC = {"row": "static", "width": "2", "cap": "1"}
GRAINS = {"row": "grains", "futures_range": "10", "quoted_in_cents": True}
EQUITIES = {"row": "equities", "futures_range": "12"}

POINTS = {"eurodollar": "0.01", "fed_funds": "0.02", "ois": "0.03", "swaps": "0.078125"}
POINTS |= {"treasury_notes": "0.03125", "treasury_bond": "0.03125"}
POINTS |= {"equities": "1", "djia": "10", "fx": "0.00005"}
DOLLARS_AND_CENTS = {
    "agricultural": ("0.005", "0.5"),
    **dict.fromkeys(["grains", "mgex", "kcbt", "copper"], ("0.01", "1")),
    "soybean_oil": ("0.0005", "0.05"),
    "soybean_meal": ("0.5", "50"),
    "ethanol": ("0.02", "2"),
    **dict.fromkeys(["lumber", "gold"], ("2", "200")),
    "crude_oil": ("0.1", "10"),
    **dict.fromkeys(["heating_oil", "rbob"], ("0.0076", "0.76")),
    **dict.fromkeys(["natural_gas", "silver"], ("0.05", "5")),
}
MINIMUMS = {row: (minimum, minimum) for row, minimum in POINTS.items()} | DOLLARS_AND_CENTS


def judged(no_bust, ticks, value, delta, price="1"):
    market = open_market(ticks=ticks, no_bust=no_bust)
    market.fair_value(value, delta)
    return market.trade(price)[-1]


def working(verdict):
    return " ".join(verdict[field] for field in ("allowance", "lower", "bid", "offer", "upper"))


@pytest.mark.parametrize(
    ("rule", "ticks", "traded", "value", "delta", "figures", "kind", "price"),
    [
        (STATIC, EIGHTHS, "1.75", "0.375", "0.03", "2 0 0 1.375 1.75", "stands", "1.75"),
        (GRAINS, EIGHTHS, "1.75", "0.375", "0.03", "1 0 0 0.875 1.125", "adjusted", "1.125"),
        (STATIC, NASDAQ, "18", "13.50", "0.28", "2 11.5 12.5 14.5 15.5", "adjusted", "15.5"),
        (EQUITIES, NASDAQ, "18", "13.50", "0.28", "3.5 9.25 11.75 15.25 18.25", "stands", "18"),
    ],
)
def test_the_filings_four_examples(rule, ticks, traded, value, delta, figures, kind, price):
    verdict = judged(rule, ticks, value, delta, traded)
    assert (working(verdict), verdict["type"], verdict["price"]) == (
        figures,
        f"trade_{kind}",
        price,
    )


@pytest.mark.parametrize("row", sorted(set(get_args(NoBustRow)) - {"non_farm_payroll", "static"}))
def test_each_row_has_its_minimum_and_only_dollars_scale_to_cents(row):
    rules = [{"row": row, "futures_range": "1", "quoted_in_cents": c} for c in (False, True)]
    assert tuple(judged(rule, FINE, "0", "0")["allowance"] for rule in rules) == MINIMUMS[row]


@pytest.mark.parametrize(
    ("row", "value", "delta", "figures"),
    [
        ("ois", "10", "-0.75", "3 7.5 8.5 11.5 12.5"),
        ("ois", "2", "0", "0.4 1.44 1.8 2.2 2.64"),
        ("ois", "100", "0", "4 97 98 102 103"),
        ("fx", "2", "0", "0.1 1.56 1.95 2.05 2.46"),
        ("eurodollar", "2", "0", "0.4 1.79999 1.8 2.2 2.20001"),
        ("treasury_notes", "2", "1", "0.15625 1.890625 1.921875 2.078125 2.109375"),
        ("treasury_bond", "2", "1", "0.1875 1.875 1.90625 2.09375 2.125"),
    ],
)
def test_delta_risk_premium_risk_and_caps_follow_the_row(row, value, delta, figures):
    assert working(judged({"row": row, "futures_range": "4"}, FINE, value, delta)) == figures


def test_the_fx_minimum_counts_the_last_bands_ticks():
    assert judged({"row": "fx", "futures_range": "1"}, NASDAQ, "1", "0")["allowance"] == "2.5"


def test_the_static_width_is_not_rounded_and_the_range_is_at_least_a_tick():
    rule = {"row": "static", "width": "0.3", "cap": "0.001"}
    assert working(judged(rule, EIGHTHS, "2", "0")) == "0.3 1.625 1.75 2.25 2.375"


def test_a_payroll_trade_is_never_adjusted():
    assert judged({"row": "non_farm_payroll"}, EIGHTHS, "500", "1")["reason"] == "no_range"


@pytest.mark.parametrize(
    ("traded", "price"), [("9", "9.25"), ("9.25", "9.25"), ("18.25", "18.25"), ("18.5", "18.25")]
)
def test_both_limits_stand_and_beyond_them_the_nearer_one_is_the_price(traded, price):
    assert judged(EQUITIES, NASDAQ, "13.5", "0.28", traded)["price"] == price


def test_a_combination_is_judged_on_the_finest_tick_with_no_stop_at_zero():
    market = open_market(ticks=NASDAQ)
    spread = market.combination({"CALL": 1, "PUT": -2})
    market.fair_value("-13.5", "-0.28", spread)
    answer = market.trade("0", spread)
    assert working(answer[-1]) == "3.4 -18.2 -15.2 -11.8 -9.4"
    assert answer.verdict == ("trade_adjusted", "-9.4")
