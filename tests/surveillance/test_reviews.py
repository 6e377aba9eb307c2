import pytest

from tests.market import MINUTE, open_market


def valued_market(**rules):
    """CALL's range is from 7 to 14."""
    market = open_market(rules=rules)
    market.fair_value("10", "0")
    return market


def review(market, value, delta="0"):
    return market.send("review_trade", trade=1, value=value, delta=delta)


@pytest.mark.parametrize(("rules", "limit"), [({}, 5 * MINUTE), ({"fair_value_valid_ms": 9}, 9)])
def test_a_fair_value_serves_until_it_is_stale(rules, limit):
    market = valued_market(**rules)
    market.wait(limit)
    assert market.trade("20").verdict == ("trade_adjusted", "14")
    market.wait(1)
    assert market.trade("20").verdict == ("trade_unchecked", "no_fair_value")


def test_a_change_of_rule_takes_effect_at_its_place_in_the_log():
    market = valued_market()
    assert market.trade("20").verdict == ("trade_adjusted", "14")
    market.must("set_no_bust", no_bust={"row": "static", "width": "20", "cap": "1"})
    assert market.trade("20").verdict == ("trade_stands", "20")
    assert review(market, "10").verdict == ("trade_stands", "20")


def test_in_manual_mode_only_the_operator_adjusts():
    market = valued_market(review="manual")
    assert market.trade("20").verdict == ("trade_flagged", "20")
    assert review(market, "10").verdict == ("trade_adjusted", "14")


def test_a_review_judges_the_traded_price_and_sets_no_fair_value():
    market = valued_market()
    market.trade("20")
    assert review(market, "20").verdict == ("trade_stands", "20")
    assert market.trade("20").verdict == ("trade_adjusted", "14")


@pytest.mark.parametrize(("rules", "limit"), [({}, 8 * MINUTE), ({"report_window_ms": 9}, 9)])
def test_only_a_party_may_report_and_only_in_time(rules, limit):
    market = valued_market(**rules)
    market.trade("10")
    market.wait(limit)
    for party in ("BUYER", "SELLER"):
        assert market.send("report_trade", party, trade=1).types[-1] == "trade_reported"
    market.wait(1)
    assert market.send("report_trade", "OTHER", trade=1).refusal == "not_a_party"
    assert market.send("report_trade", "BUYER", trade=1).refusal == "too_late"


def test_a_cancellation_is_final_and_gives_no_lots_back():
    market = valued_market()
    market.sell("A", 5, at="10")
    market.buy("B", 2, at="10")
    assert market.send("cancel_trade", trade=1, reason="typo").verdict == (
        "trade_cancelled",
        "typo",
    )
    assert review(market, "10").refusal == "trade_cancelled"
    assert market.send("report_trade", "OTHER", trade=1).refusal == "trade_cancelled"
    assert market.send("cancel_trade", trade=1, reason="again").refusal == "trade_cancelled"
    assert market.cancel("A").cancelled == {"A": 3}


def test_a_trade_can_be_reviewed_until_the_next_session_opens():
    market = valued_market()
    market.trade("10")
    market.must("close_session")
    assert review(market, "10").refusal is None
    market.must("open_session", trade_date="2006-07-10")
    assert review(market, "10").refusal == "unknown_trade"


def test_a_review_needs_a_range_and_a_value_that_an_option_can_have():
    market = valued_market()
    market.trade("10")
    assert review(market, "-1").refusal == "bad_fair_value"
    assert review(market, "1", delta="1.1").refusal == "bad_fair_value"
    market.must("set_no_bust", no_bust={"row": "non_farm_payroll"})
    assert review(market, "-1").refusal == "no_range"
