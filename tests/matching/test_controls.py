"""Suspension, halts, delisting, amendments and a mended trade date."""

import pytest

from tests.market import open_market


def test_a_suspension_cancels_crosses_and_then_orders():
    market = open_market()
    market.buy("A", 5, at="9")
    market.cross("A", 7, at="10", id="x")
    market.buy("B", 5, at="9")
    answer = market.send("suspend", party="A")
    assert answer.types[2:] == ["cross_completed", "order_cancelled", "participant_suspended"]
    assert answer.causes == dict.fromkeys(["x/buy", "x/sell", "A"], "suspended")
    assert (answer[2]["cancelled"], answer[-1]["crosses"], answer[-1]["orders"]) == (True, 1, 1)


def test_a_suspension_outlasts_the_session_until_it_is_lifted():
    market = open_market()
    market.must("suspend", party="A")
    market.next_session()
    market.rfq()
    answers = [
        market.send("request_quote", "A", instrument="NOTHING"),
        market.send("post_indication", "A", instrument="CALL", bid="9"),
        market.buy("A", 1, at="9"),
        market.cross("A", 1, at="9"),
        market.quote("A", (1, "9")),
    ]
    assert {answer.refusal for answer in answers} == {"suspended"}
    market.must("reinstate", party="A")
    assert market.buy("A", 1, at="9").refusal is None


def test_a_halt_cancels_crosses_and_quotes_and_lets_orders_only_leave():
    market = open_market()
    market.buy("A", 5, at="9")
    market.quote("MM", (1, "9"), id="q")
    market.cross("X", 7, at="10")
    assert market.send("halt").causes == dict.fromkeys(["X/buy", "X/sell", "q/1/buy"], "halted")
    answers = [market.rfq(), market.sell("B", 0, at="0"), market.cross("X", 1, at="9")]
    assert {each.refusal for each in [*answers, market.replace("A", 4, at="9")]} == {"halted"}
    assert market.cancel("A").cancelled == {"A": 5}


@pytest.mark.parametrize(
    ("scope", "halted"),
    [
        ("DEC", ["CALL", "PUT", "GE:C1"]),
        ("MAR", ["GE:C1"]),
        ("CALL", ["CALL", "GE:C1"]),
        ("PUT", ["PUT"]),
        ("GE:C1", ["GE:C1"]),
    ],
)
@pytest.mark.parametrize(("kind", "reason"), [("halt", "halted"), ("delist", "unknown_instrument")])
def test_a_halt_or_a_delisting_reaches_all_that_depends_on_it(kind, reason, scope, halted):
    market = open_market()
    market.combination({"CALL": 1}, [("MAR", "0.5", "94")])
    market.must(kind, instrument=scope)
    assert [s for s in ("CALL", "PUT", "GE:C1") if market.rfq(s).refusal == reason] == halted


def test_a_resume_lifts_only_the_halt_of_the_same_scope():
    market = open_market()
    market.must("halt", instrument="DEC")
    market.next_session()
    market.must("resume")
    market.must("resume", instrument="CALL")
    assert market.rfq().refusal == "halted"
    market.must("resume", instrument="DEC")
    assert market.rfq().refusal is None


def test_a_symbol_that_is_listed_again_has_nothing_of_the_old_but_its_trades_stand():
    market = open_market()
    market.fair_value("10", "0.5")
    market.trade("10")
    market.buy("A", 5, at="9")
    market.must("set_limits", party="BUYER", max_position=1)
    market.must("halt", instrument="CALL")
    assert market.send("delist", instrument="CALL").causes == {"A": "delisted"}
    terms = {"future": "DEC", "right": "call", "strike": "96", "expiry": "2006-12-18"}
    market.must("list_option", symbol="CALL", **terms)
    assert market.buy("A", 5, at="9").refusal == "no_rfq"
    market.rfq()
    assert market.trade("10").verdict == ("trade_unchecked", "no_fair_value")
    assert market.send("report_trade", "BUYER", trade=1).types[-1] == "trade_reported"


def test_amendments_add_up_and_wait_for_the_next_opening():
    market = open_market()
    hedged = market.combination({"CALL": 1}, [("DEC", "0.5", "94.005")])
    market.must("amend_product", ticks=[{"tick": "0.5"}], rules={"orders_need_rfq": False})
    market.must("amend_product", futures_tick="1", rules={"review": "manual"})
    assert market.buy("A", 1, at="9.5").refusal == "bad_price"
    assert market.next_session().types == ["amendment_applied", "session_opened"]
    market.fair_value("1", "0", hedged)
    assert market.trade("9.5", hedged).verdict == ("trade_flagged", "9.5")
    assert market.define({"PUT": 1}, [("DEC", "0.5", "94.005")]).refusal == "bad_price"


def test_a_mistyped_date_is_mended_as_far_back_as_the_last_trade():
    market = open_market()
    market.trade("10")
    market.next_session("2060-07-11")
    assert market.next_session("2006-07-11").refusal == "bad_trade_date"
    [refusal] = market.send("open_session", trade_date="2006-07-09", mends_date=True)
    assert refusal["detail"] == (
        "trade_date 2006-07-09 must be 2006-07-10 or later, the date of the last trade"
    )
    market.must("open_session", trade_date="2006-07-10", mends_date=True)
    assert market.rfq().refusal == "unknown_instrument"
