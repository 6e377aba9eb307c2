import pytest

from tests.market import MINUTE, SECOND, entry, open_market


def protected(**limits):
    market = open_market()
    market.must("set_quote_protection", "MM", window_ms=SECOND, **limits)
    market.quote("MM", (100, "9"), (100, "11"), id="q")
    return market


def trips(answer):
    return [event["participant"] for event in answer.of("protection_tripped")]


def test_a_limit_never_caps_a_fill_and_takes_only_quotes():
    market = protected(quantity=10)
    market.sell("MM", 5, at="20", id="order")
    answer = market.buy("T", 60, at="11")
    assert (answer.fills, trips(answer)) == ({"MM": 60}, ["MM"])
    assert answer.causes == {"q/1/buy": "protection", "q/1/sell": "protection"}


@pytest.mark.parametrize(("pause_ms", "tripped"), [(999, ["MM"]), (1000, [])])
def test_a_fill_a_whole_window_after_the_first_starts_from_zero(pause_ms, tripped):
    market = protected(fills=2)
    market.buy("T", 1, at="11")
    market.wait(pause_ms)
    assert trips(market.buy("T", 1, at="11")) == tripped


def test_setting_limits_closes_the_window_and_a_reset_does_not():
    market = protected(fills=2)
    market.buy("T", 1, at="11")
    market.must("set_quote_protection", "MM", window_ms=SECOND, fills=2)
    assert trips(market.buy("T", 1, at="11")) == []
    market.quote("MM", reset=True)
    assert trips(market.buy("T", 1, at="11")) == ["MM"]


def test_fills_of_ordinary_orders_do_not_count():
    market = protected(fills=1)
    market.sell("MM", 5, at="10")
    assert trips(market.buy("T", 5, at="10")) == []


def test_delta_nets_purchases_against_sales_at_a_fair_delta_of_any_age():
    market = protected(delta="5")
    market.fair_value("10", "0.5")
    market.wait(60 * MINUTE)
    assert trips(market.sell("T", 9, at="9")) == trips(market.buy("T", 18, at="11")) == []
    [trip] = market.buy("T", 1, at="11").of("protection_tripped")
    assert (trip["quantity"], trip["fills"], trip["delta"]) == (28, 3, "-5")


def test_a_combination_with_no_fair_delta_has_that_of_its_legs():
    market = protected(delta="0.1")
    market.fair_value("10", "0.4")
    spread = market.combination({"CALL": 2, "PUT": -1}, [("DEC", "-0.5", "94")])
    market.quote("MM", bid=(10, "1"), instrument=spread)
    [trip] = market.sell("T", 10, at="1", instrument=spread).of("protection_tripped")
    assert trip["delta"] == "3"


def test_a_trip_refuses_the_rest_of_a_mass_quote_and_all_others_until_a_reset():
    market = protected(fills=1)
    market.sell("A", 1, at="10")
    answer = market.mass_quote("MM", entry("CALL", (5, "10")), entry("CALL", (5, "8")))
    assert (trips(answer), answer.refused) == (["MM"], ["protection_tripped"])
    assert market.quote("MM", (5, "8")).refusal == "protection_tripped"
    assert market.quote("MM", (5, "8"), reset=True).types[0] == "order_accepted"


def test_several_trip_in_order_of_name_also_at_a_crosss_deadline():
    market = protected(fills=1)
    market.must("set_quote_protection", "ALSO", window_ms=SECOND, fills=1)
    market.quote("ALSO", offer=(100, "11"))
    market.cross("X", 50, at="11")
    assert trips(market.wait(15 * SECOND)) == ["ALSO", "MM"]


def test_the_close_ends_a_trip_and_keeps_the_limits():
    market = protected(fills=1)
    market.buy("T", 1, at="11")
    market.next_session()
    market.rfq()
    market.quote("MM", offer=(5, "11"))
    assert trips(market.buy("T", 1, at="11")) == ["MM"]


def test_a_window_from_the_future_opens_when_the_clock_is_mended():
    market = protected(fills=2)
    market.wait(60 * MINUTE)
    market.buy("T", 1, at="11")
    market.now = 0
    market.must("mend_clock")
    market.wait(SECOND)
    assert trips(market.buy("T", 1, at="11")) == []
