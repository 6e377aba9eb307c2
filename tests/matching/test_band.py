import pytest

from tests.market import MINUTE, open_market


def banded(**band):
    market = open_market()
    market.fair_value("20", "0.5")
    market.must("set_price_band", **band)
    return market


@pytest.mark.parametrize("band", [{"width": "3", "share": "0.1"}, {"width": "1", "share": "0.15"}])
def test_the_band_is_the_greater_of_its_width_and_its_share(band):
    market = banded(**band)
    bids = [market.buy("A", 1, at=price).refusal for price in ("1", "23", "24")]
    offers = [market.sell("B", 1, at=price).refusal for price in ("99", "17", "16")]
    crosses = [market.cross("X", 1, at=price).refusal for price in ("17", "23", "16", "24")]
    assert bids == offers == [None, None, "outside_band"]
    assert crosses == [None, None, "outside_band", "outside_band"]


def test_a_share_is_of_a_negative_values_size():
    market = banded(share="0.5")
    spread = market.combination({"CALL": 1, "PUT": -1})
    market.fair_value("-10", "0", spread)
    answers = [market.buy("A", 1, at=price, instrument=spread) for price in ("-5", "-4")]
    assert [answer.refusal for answer in answers] == [None, "outside_band"]


def test_a_fair_value_that_is_too_old_sets_no_band():
    market = banded(width="1")
    market.wait(5 * MINUTE)
    assert market.buy("A", 1, at="99").refusal == "outside_band"
    market.wait(1)
    assert market.buy("A", 1, at="99").refusal is None


def test_a_fair_value_from_the_future_sets_no_band_once_the_clock_is_mended():
    market = banded(width="1")
    market.wait(MINUTE)
    market.fair_value("20", "0.5")
    market.now = 0
    market.must("mend_clock")
    assert market.buy("A", 1, at="99").refusal is None


def test_a_change_that_keeps_priority_is_not_checked():
    market = banded(width="1")
    market.buy("A", 5, at="21")
    market.fair_value("10", "0.5")
    assert [market.replace("A", n, at="21").refusal for n in (4, 5)] == [None, "outside_band"]


def test_with_neither_field_the_band_is_off():
    market = banded(width="1")
    market.must("set_price_band")
    assert market.buy("A", 1, at="99").refusal is None
