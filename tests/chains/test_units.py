"""A value in the wrong unit is never sent, and the flag that is named mends it."""

import re

import pytest

from callmarket.errors import CallmarketError
from tests.chains.desk import CHAIN, Desk
from tests.chains.exported import EXPORTS, FUTURE, RIGHT, VALUES, paired, stacked

PRICES, VOLATILITIES = "Strike,Type,Price\n", "Strike,Type,IV\n"
WRONG = {
    "price=coins": PRICES + stacked("{k},{r},{coins}"),
    "price=percent": PRICES + stacked("{k},{r},{coins}e2"),
    "price=0.01": PRICES + stacked("{k},{r},{cents}"),
    "price=1/50": "Strike,Type,Premium\n" + stacked("{k},{r},{cash}"),
    "price=100": PRICES + stacked("{k},{r},{px}e-2"),
    "strike=1/100": VOLATILITIES + stacked("{k}00,{r},{iv}"),
    "volatility=percent": VOLATILITIES + stacked("{k},{r},{pct}"),
    "volatility=1": "Strike,Type,IV (%)\n" + stacked("{k},{r},{iv}"),
    "volatility=100": VOLATILITIES + stacked("{k},{r},{iv}e-2"),
    "future_price=0.01": "Strike,Type,IV,Forward\n" + stacked("{k},{r},{iv},415225"),
    "future_price=100": "Strike,Type,Mid,Forward\n" + stacked("{k},{r},{px},41.5225"),
    "years=days": "Strike,Type,IV,Years\n" + stacked("{k},{r},{iv},46"),
}


def refusal(xyz, content, future=FUTURE):
    """What is said of a file from which nothing is sent."""
    try:
        assert xyz.price(content, future) == {}
    except CallmarketError as error:
        return str(error)
    return xyz.remarks


def all_but(symbol):
    return pytest.approx({name: px for name, px in VALUES.items() if name != symbol}, abs=0.1)


@pytest.mark.parametrize("flag", WRONG)
def test_column_in_another_unit_is_refused_with_the_flag_that_mends_it(xyz, flag):
    future = None if flag.startswith("future") else FUTURE

    assert re.search(rf"--unit {flag}(?![0-9.])", refusal(xyz, WRONG[flag], future))
    assert xyz.price(WRONG[flag], future, units=dict([flag.split("=")])) == RIGHT


@pytest.mark.parametrize(
    "rows",
    [
        stacked("{k},{r},{coins}", "C"),
        stacked("{k},{r},{cash}", "P"),
        stacked("{k},{r},{px}e1", "C"),
        "4200,C,0.019818\n",
        "4300,C,0.010647\n",
        "4000,P,0.012169\n4300,C,0.010647\n",
        "4200,C,4114.5\n",
        "4200,C,8229\n",
    ],
)
def test_prices_in_another_unit_are_refused_with_no_parity_to_show_it(xyz, rows):
    assert "--unit price=" in refusal(xyz, PRICES + rows)


def test_export_in_coins_is_refused_in_one_sentence(xyz):
    said = refusal(xyz, (EXPORTS / "prices-in-coins.csv").read_text(), future=None)

    assert f"line 2: skipped {', '.join(VALUES)}: the prices are far below intrinsic value" in said


def test_wrong_stated_unit_is_still_refused(xyz):
    assert xyz.price(PRICES + stacked("{k},{r},{px}"), units={"price": "cents"}) == {}


def test_one_wild_volatility_is_skipped(xyz):
    assert xyz.price((EXPORTS / "one-wild-volatility.csv").read_text()) == all_but("C4000")
    assert "line 2: skipped C4000: volatility 12.875 is too high" in xyz.remarks


@pytest.mark.parametrize(
    ("content", "good", "bad"),
    [
        *(
            (PRICES + stacked("{k},{r},{px}"), "82.29", bad)
            for bad in ("0.0198", "0.8229", "4114.5")
        ),
        *((VOLATILITIES + stacked("{k},{r},{iv}"), "C,0.1766", f"C,{x}") for x in (1.766, "0.18%")),
        (
            "Strike,Type,IV,Forward\n" + stacked("{k},{r},{iv},4152.25"),
            "C,0.1766,4152.",
            "C,0.1766,4152",
        ),
    ],
)
def test_one_cell_in_another_unit_is_skipped(xyz, content, good, bad):
    future = None if "Forward" in content else FUTURE

    assert xyz.price(content.replace(good, bad), future) == all_but("C4200")
    assert "another unit" in xyz.remarks


def test_low_volatilities_in_percent_are_not_taken_for_shares(xyz):
    content = VOLATILITIES + "4000,C,2.7\n4100,C,2.9\n4200,C,3.1\n"

    assert "volatility 3.1 is ambiguous" in refusal(xyz, content)


def test_volatility_that_its_price_contradicts_is_skipped(xyz):
    content = "Strike,Type,Bid,Ask,IV\n" + stacked("{k},{r},{bid},{ask},{iv}")

    assert "far from its price" in refusal(xyz, content, future=2 * FUTURE)


def test_calls_under_the_puts_header_are_refused(xyz):
    content = "Put Price,Strike,Call Price\n" + paired("{c.px},{k},{p.px}")

    assert "probably swapped" in refusal(xyz, content)


@pytest.mark.parametrize(
    ("header", "cell", "cause"),
    [("Rate", "4.5", "--unit rate=percent"), ("DF", "0.045", "probably a rate")],
)
def test_rate_in_another_unit_is_refused(xyz, header, cell, cause):
    assert cause in refusal(xyz, f"Strike,Type,IV,{header}\n4200,C,0.1766,{cell}\n")


@pytest.mark.parametrize(
    ("row", "volatility", "cause"),
    [("eurodollar", "0.0045", "too low"), ("treasury_notes", "0.05%", "too low")],
)
def test_product_says_how_small_a_volatility_may_be(tmp_path, row, volatility, cause):
    desk = Desk(tmp_path, row)
    desk.list(CHAIN)

    assert desk.price(f"symbol,forward,iv\nC,100,{volatility}\n") == {}
    assert cause in desk.remarks


def test_notes_volatility_in_percent_is_not_taken_for_a_share(tmp_path):
    desk = Desk(tmp_path, "treasury_notes")
    desk.list(CHAIN)

    with pytest.raises(CallmarketError, match=r"volatility 1\.8 is ambiguous"):
        desk.price("symbol,forward,iv\nC,100,1.8\n")


def test_ticks_are_read_once_their_size_is_given(xyz):
    content = "Strike,Type,Settle,Forward\n4200,C,82'2,4152-08\n"

    assert "--unit price=8ths, 32nds or 64ths" in refusal(xyz, content, future=None)
    assert xyz.price(content, None, units={"price": "8ths", "future_price": "32nds"}) == {
        "C4200": 82.25
    }


def test_fixed_point_numbers_are_read_with_their_factor(xyz):
    content = "strike_price,instrument_class,price\n" + stacked("{k}000000000,{r},{cents}0000000")

    assert xyz.price(content, units={"strike": "1e-9", "price": "1e-9"}) == RIGHT


@pytest.mark.parametrize("units", [{"price": "furlongs"}, {"price": "0"}, {"expiry": "days"}])
def test_unknown_unit_is_refused_with_the_known_ones(xyz, units):
    with pytest.raises(CallmarketError, match=r"--unit .*takes .*(coins|volatility)"):
        xyz.price(WRONG["price=coins"], units=units)


def test_symbol_may_count_thousandths_without_leading_zeros(xyz):
    rows = stacked("XYZ 260918{r}{milli},{r},{milli},{bid},{ask}")
    content = "symbol,cp_flag,strike_price,best_bid,best_offer\n" + rows

    assert xyz.price(content, units={"strike": "1/1000"}) == RIGHT
