import pytest

from tests.market import MINUTE, SECOND, open_market


def quoted_market(**rules):
    market = open_market(rules=rules)
    market.buy("BID", 10, at="9")
    market.sell("OFFER", 10, at="13")
    return market


def test_a_cross_meets_the_market_between_its_own_shares():
    market = quoted_market()
    market.cross("X", 100, at="11")
    assert market.sell("A", 20, at="11").trades == []
    assert market.wait(15 * SECOND - 1) == []
    assert market.wait(1).routes == [("cross_priority", 50), ("book", 20), ("cross_share", 18)]
    assert market.wait(10 * SECOND - 1) == []
    assert market.wait(1).routes == [("cross_final", 12)]
    assert market.cancel("X", "X/sell").cancelled == {"X/sell": 20}


@pytest.mark.parametrize(("price", "improves"), [("9", False), ("10", True), ("13", False)])
def test_a_cross_improves_only_strictly_inside_the_market(price, improves):
    assert quoted_market().cross("X", 10, at=price)[0]["improves"] is improves


def test_a_held_cross_is_no_part_of_the_market():
    market = open_market()
    assert market.cross("X", 10, at="11")[0]["improves"]
    assert market.cross("Y", 10, at="11")[0]["improves"]


def test_a_better_price_during_the_hold_takes_the_priority_share_away():
    market = quoted_market()
    market.cross("X", 100, at="11")
    market.buy("A", 10, at="12")
    answer = market.wait(15 * SECOND)
    assert answer.routes == [("book", 10), ("cross_share", 54)]
    assert answer.trades[0]["price"] == "12"


def test_exposed_legs_are_ordinary_orders_to_a_later_cross():
    market = open_market()
    market.cross("X", 100, at="11")
    market.cross("Y", 10, at="11")
    trades = market.wait(15 * SECOND).trades[2:]
    assert [(t["buy_order"], t["sell_order"], t["quantity"]) for t in trades] == [
        ("Y/buy", "Y/sell", 5),
        ("Y/buy", "X/sell", 5),
        ("X/buy", "Y/sell", 5),
    ]


def test_a_cross_is_firm_until_it_completes_even_when_filled():
    market = open_market()
    market.cross("X", 100, at="11")
    assert market.replace("X", 5, at="11", order="X/buy").refusal == "cross_in_progress"
    market.wait(15 * SECOND)
    assert market.buy("A", 20, at="11").fills == {"X": 20}
    assert market.cancel("X", "X/sell").refusal == "cross_in_progress"
    assert market.send("cancel_all", "X").cancelled == {}
    assert market.wait(10 * SECOND).types == ["cross_completed"]
    assert market.cancel("X", "X/sell").refusal == "unknown_order"
    assert market.send("cancel_all", "X").cancelled == {"X/buy": 20}


@pytest.mark.parametrize(
    ("rules", "limit"), [({}, 15 * MINUTE), ({"rfq_valid_ms": 5, "orders_need_rfq": False}, 5)]
)
def test_one_rfq_serves_any_cross_until_it_lapses(rules, limit):
    market = open_market(rules=rules)
    market.wait(limit)
    assert market.cross("X", 1, at="11").refusal is None
    assert market.cross("Y", 1, at="11").refusal is None
    market.wait(1)
    assert market.cross("Z", 1, at="11").refusal == "no_rfq"


def test_the_times_and_shares_are_the_products_own():
    times = {"cross_hold_ms": 7, "cross_expose_ms": 2}
    market = quoted_market(cross_priority_share="0.1", cross_share="0.5", **times)
    market.cross("X", 100, at="11")
    trades = market.wait(MINUTE).trades
    assert [(t["at"], t["quantity"]) for t in trades] == [(7, 10), (7, 45), (9, 45)]


def test_a_deadline_set_by_another_fires_before_later_input():
    market = open_market()
    market.cross("X", 100, at="11")
    market.now = MINUTE
    answer = market.buy("A", 0, at="11")
    assert [(m["type"], m["at"]) for m in answer if not m["type"].startswith("trade")] == [
        ("cross_exposed", 15 * SECOND),
        ("cross_completed", 25 * SECOND),
        ("rejected", MINUTE),
    ]


def test_deadlines_that_tie_fire_in_the_order_of_entry():
    market = open_market()
    market.cross("Z", 10, at="11")
    market.wait(10 * SECOND)
    market.cross("A", 10, at="11")
    assert [(m["type"], m["cross"]) for m in market.wait(15 * SECOND) if "cross" in m] == [
        ("cross_exposed", "Z"),
        ("cross_completed", "Z"),
        ("cross_exposed", "A"),
    ]


def test_a_clock_that_steps_back_shortens_no_hold():
    market = open_market()
    market.wait(MINUTE)
    market.now = 0
    [entered] = market.cross("X", 10, at="11")
    assert (entered["at"], entered["exposes_at"]) == (MINUTE, MINUTE + 15 * SECOND)


def test_the_close_cancels_a_held_cross():
    market = open_market()
    market.cross("X", 10, at="11")
    assert market.send("close_session").cancelled == {"X/buy": 10, "X/sell": 10}
    assert market.wait(MINUTE) == []
