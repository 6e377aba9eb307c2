from tests.market import open_market


def test_the_close_cancels_orders_and_forgets_rfqs_and_ids_but_not_fair_values():
    market = open_market()
    market.fair_value("10", "0.5")
    market.sell("A", 3, at="10")
    assert market.send("close_session").cancelled == {"A": 3}
    market.must("open_session", trade_date="2006-07-11")
    assert market.sell("A", 3, at="10", id="A").refusal == "no_rfq"
    market.rfq()
    assert market.sell("A", 3, at="10", id="A").refusal is None
    assert market.buy("B", 1, at="10").verdict == ("trade_stands", "10")


def test_an_instrument_trades_on_its_expiry_date_and_then_takes_its_combinations_along():
    market = open_market()
    market.define({"CALL": 1, "PUT": 1})
    market.define({"CALL": 1}, [("DEC", "1", "94")])
    assert market.next_session("2006-07-14").types == ["session_opened"]
    expired = market.next_session("2006-07-15").of("instrument_expired")
    assert [event["instrument"] for event in expired] == ["PUT", "GE:C1"]
    assert market.rfq("GE:C1").refusal == "unknown_instrument"
    assert market.rfq("GE:C2").refusal is None


def test_a_symbol_listed_again_does_not_inherit_the_old_fair_value():
    market = open_market(rules={"orders_need_rfq": False})
    market.fair_value("1", "0", "PUT")
    market.next_session("2006-07-15")
    terms = {"future": "DEC", "right": "put", "strike": "90", "expiry": "2006-12-18"}
    market.must("list_option", symbol="PUT", **terms)
    assert market.trade("50", "PUT").verdict == ("trade_unchecked", "no_fair_value")


def test_the_trade_date_may_repeat_but_never_goes_back():
    market = open_market()
    assert market.send("open_session", trade_date="2006-07-11").refusal == "session_open"
    assert market.next_session("2006-07-10").refusal is None
    assert market.next_session("2006-07-09").refusal == "bad_trade_date"


def test_closing_twice_tells_the_operator_to_open_first():
    market = open_market()
    market.must("close_session")
    [event] = market.send("close_session")
    assert event["reason"] == "session_closed"
    assert event["detail"] == "no session is open; send open_session first"


def test_trade_numbers_run_on_across_sessions():
    market = open_market(rules={"orders_need_rfq": False})
    market.trade("10")
    market.next_session()
    assert market.trade("10").trades[0]["trade"] == 2
