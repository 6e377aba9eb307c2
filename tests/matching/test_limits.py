from tests.market import open_market


def limited(**limits):
    market = open_market()
    market.must("set_limits", party="A", **limits)
    return market


def test_an_order_may_be_as_large_as_the_limit_in_each_option():
    market = limited(max_order_quantity=10)
    spread = market.combination({"CALL": 1, "PUT": -2})
    assert [market.buy("A", lots, at="5").refusal for lots in (10, 11)] == [None, "over_limit"]
    answers = [market.buy("A", lots, at="5", instrument=spread) for lots in (5, 6)]
    assert [answer.refusal for answer in answers] == [None, "over_limit"]


def test_a_position_counts_the_sessions_trades_and_the_open_orders_of_one_side():
    market = open_market()
    market.sell("B", 4, at="10")
    market.buy("A", 7, at="10")
    market.must("set_limits", party="A", max_position=10)
    assert [market.buy("A", lots, at="5").refusal for lots in (4, 3)] == ["over_limit", None]
    assert [market.sell("A", lots, at="20").refusal for lots in (15, 14)] == ["over_limit", None]
    market.next_session()
    market.rfq()
    assert [market.buy("A", lots, at="5").refusal for lots in (11, 10)] == ["over_limit", None]


def test_a_limit_of_zero_allows_only_closing_and_a_cancelled_trade_still_counts():
    market = open_market()
    market.trade("10")
    market.must("cancel_trade", trade=1, reason="in error")
    market.must("set_limits", party="BUYER", max_position=0)
    assert market.buy("BUYER", 1, at="5").refusal == "over_limit"
    assert market.sell("BUYER", 1, at="20").refusal is None


def test_a_held_leg_and_a_combinations_leg_count_as_open():
    market = limited(max_position=10)
    market.cross("A", 6, at="10")
    market.sell("A", 2, at="1", instrument=market.combination({"CALL": -2, "PUT": 1}))
    assert market.buy("A", 1, at="5").refusal == "over_limit"
    assert market.cross("A", 1, at="10").refusal == "over_limit"
    assert market.sell("A", 4, at="20").refusal is None


def test_a_change_is_judged_only_if_it_grows_and_then_in_place_of_the_old():
    market = limited(max_position=10)
    market.buy("A", 8, at="5")
    assert [market.replace("A", lots, at="5").refusal for lots in (11, 10)] == ["over_limit", None]
    assert market.send("set_limits", party="A", max_position=1).types == ["limits_set"]
    assert market.replace("A", 10, at="6").refusal is None


def test_setting_limits_replaces_both():
    market = limited(max_order_quantity=1, max_position=1)
    market.must("set_limits", party="A", max_position=50)
    assert market.buy("A", 50, at="5").refusal is None
