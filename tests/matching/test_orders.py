import pytest

from tests.market import open_market


@pytest.mark.parametrize(("before", "first"), [(9, "A"), (8, "A"), (7, "B")])
def test_a_replace_keeps_its_place_unless_it_grows(before, first):
    market = open_market()
    market.sell("A", before, at="10")
    market.sell("B", 8, at="10")
    market.replace("A", 8, at="10")
    assert market.buy("T", 1, at="10").fills == {first: 1}


def test_a_new_price_loses_the_place():
    market = open_market()
    market.sell("A", 10, at="11")
    market.sell("B", 5, at="10")
    market.replace("A", 5, at="10")
    assert market.buy("T", 1, at="10").fills == {"B": 1}


def test_a_replace_after_a_partial_fill_counts_the_filled_lots():
    market = open_market()
    market.sell("A", 10, at="10")
    market.buy("T", 4, at="10")
    market.replace("A", 9, at="11")
    market.replace("A", 7, at="12")
    assert market.buy("T", 100, at="12").fills == {"A": 3}


@pytest.mark.parametrize("total", [3, 4])
def test_a_replace_at_or_below_what_is_filled_cancels(total):
    market = open_market()
    market.sell("A", 10, at="10")
    market.buy("T", 4, at="10")
    assert market.replace("A", total, at="10").cancelled == {"A": 6}


def test_a_replace_through_the_market_trades_and_leaves_the_book_uncrossed():
    market = open_market()
    market.sell("A", 3, at="10")
    market.buy("B", 5, at="9")
    assert market.replace("B", 5, at="12").fills == {"A": 3}
    assert market.send("close_session").cancelled == {"B": 2}


def test_a_refused_replace_leaves_the_order_as_it_was():
    market = open_market()
    market.sell("A", 3, at="10")
    assert market.replace("A", 0, at="11").refusal == "bad_quantity"
    assert market.buy("T", 9, at="10").fills == {"A": 3}


def test_a_participant_can_touch_only_its_own_orders():
    market = open_market()
    market.sell("A", 3, at="10")
    assert market.cancel("B", "A").refusal == "unknown_order"
    assert market.replace("B", 1, at="10", order="A").refusal == "unknown_order"
    assert market.send("cancel_all", "B").cancelled == {}


def test_cancel_all_may_be_limited_to_an_instrument():
    market = open_market(rules={"orders_need_rfq": False})
    market.sell("A", 1, at="10", id="call")
    market.sell("A", 2, at="10", id="put", instrument="PUT")
    assert market.send("cancel_all", "A", instrument="PUT").cancelled == {"put": 2}
    assert market.send("cancel_all", "A").cancelled == {"call": 1}


def test_a_duplicate_id_is_refused_before_it_can_trade():
    market = open_market()
    market.sell("A", 10, at="10")
    market.buy("T", 4, at="10", id="once")
    resent = market.buy("T", 4, at="10", id="once")
    assert (resent.types, resent.refusal) == (["rejected"], "duplicate_id")
    assert market.cancel("A").cancelled == {"A": 6}


def test_orders_crosses_and_legs_share_one_set_of_ids():
    market = open_market()
    market.cross("A", 1, at="10", id="x")
    market.buy("A", 1, at="10", id="y/sell")
    assert market.buy("A", 1, at="10", id="x").refusal == "duplicate_id"
    assert market.buy("A", 1, at="10", id="x/buy").refusal == "duplicate_id"
    assert market.cross("A", 1, at="10", id="y").refusal == "duplicate_id"
    assert market.buy("A", 1, at="10", id="y").refusal is None
    assert market.buy("B", 1, at="10", id="x").refusal is None


def test_max_open_orders_counts_each_leg_and_frees_a_place_on_a_fill():
    market = open_market(rules={"max_open_orders": 2})
    market.sell("A", 1, at="10")
    assert market.cross("A", 1, at="5").refusal == "too_many_orders"
    market.sell("A", 1, at="11")
    assert market.sell("A", 1, at="12").refusal == "too_many_orders"
    assert market.replace("A", 2, at="10").refusal is None
    assert market.buy("B", 2, at="10").fills == {"A": 2}
    assert market.sell("A", 1, at="12").refusal is None


def test_an_indication_is_an_lmms_and_never_trades():
    market = open_market(lead_market_makers={"LMM": "0.3"})
    prices = {"instrument": "CALL", "bid": "9", "offer": "10"}
    assert market.send("post_indication", "A", **prices).refusal == "not_lead_market_maker"
    assert market.send("post_indication", "LMM", **prices).types == ["indication_posted"]
    assert market.buy("A", 1, at="10").trades == []
    assert market.sell("LMM", 1, at="20").refusal is None
