import pytest

from tests.market import MINUTE, open_market

CALL, SPREAD = {"CALL": 1}, {"CALL": 1, "PUT": -2}


def swept(futures, offers):
    market = open_market()
    symbol = market.combination(CALL, futures)
    for lots, price in offers:
        market.sell("A", lots, at=price, instrument=symbol)
    return market.buy("T", sum(lots for lots, _ in offers), at="9", instrument=symbol)


def test_the_filings_sixty_lots_give_9_7_7_4_futures():
    answer = swept([("DEC", "0.45", "94.765")], [(20, "1"), (15, "1"), (15, "1"), (10, "1")])
    assert answer.futures == [[9], [7], [7], [4]]


def test_each_month_is_rounded_on_its_own_and_signed_for_the_buyer():
    answer = swept([("DEC", "-0.5", "94"), ("MAR", "0.1", "95")], [(1, "1"), (1, "1"), (3, "1")])
    assert answer.futures == [[-1, 0], [-1, 0], [-1, 1]]


def test_levels_share_one_rounding_and_the_older_order_wins_a_tie_at_a_worse_price():
    answer = swept([("DEC", "0.5", "94")], [(1, "0"), (1, "-1")])
    assert [trade["price"] for trade in answer.trades] == ["-1", "0"]
    assert answer.futures == [[0], [1]]


def test_splitting_a_cross_adds_no_futures():
    market = open_market()
    market.cross("X", 10, at="0", instrument=market.combination(CALL, [("DEC", "0.5", "94")]))
    assert market.wait(MINUTE).futures == [[3], [1], [1]]


def test_only_an_outright_trade_triggers_conditional_orders():
    market = open_market()
    trades = market.trade("1").trades + market.trade("1", market.combination(SPREAD)).trades
    assert [trade["triggers_conditional_orders"] for trade in trades] == [True, False]


def test_a_premium_moves_in_the_finest_tick_at_every_price():
    market = open_market(ticks=[{"up_to": "5", "tick": "0.05"}, {"tick": "0.25"}])
    assert market.buy("A", 1, at="7.05").refusal == "bad_price"
    assert market.buy("A", 1, at="7.05", instrument=market.combination(SPREAD)).refusal is None


@pytest.mark.parametrize(
    ("options", "future", "symbol"),
    [
        ({"PUT": -2, "CALL": 1}, ("DEC", "0.50", "9.4e1"), "GE:C1"),
        (SPREAD, ("DEC", "0.5", "94.005"), "GE:C2"),
        (SPREAD, ("DEC", "-0.5", "94"), "GE:C2"),
        (SPREAD, ("MAR", "0.5", "94"), "GE:C2"),
        ({"CALL": -1, "PUT": 2}, ("DEC", "0.5", "94"), "GE:C2"),
    ],
)
def test_only_the_same_legs_are_the_same_combination(options, future, symbol):
    market = open_market()
    market.define(SPREAD, [("DEC", "0.5", "94")])
    assert market.define(options, [future])[0]["instrument"] == symbol


@pytest.mark.parametrize(
    ("options", "futures", "reason"),
    [
        (CALL, [], "bad_combination"),
        ({}, [("DEC", "1", "94"), ("MAR", "1", "94")], "bad_combination"),
        (CALL, [("DEC", "1", "94"), ("DEC", "1", "95")], "bad_combination"),
        ({"CALL": 1, "DEC": 1}, [], "bad_combination"),
        ({"CALL": 1, "PUT": 0}, [], "bad_combination"),
        ({"CALL": 1, "PUT": -101}, [], "bad_combination"),
        ({"CALL": 100, "PUT": -100}, [], None),
        ({"CALL": 1, "NOTHING": 1}, [], "unknown_instrument"),
        (CALL, [("DEC", "0.009", "94")], "bad_delta"),
        (CALL, [("DEC", "-0.01", "94"), ("MAR", "1", "-3")], None),
        (CALL, [("DEC", "-1.01", "94")], "bad_delta"),
        (SPREAD, [("DEC", "40", "94")], None),
        (SPREAD, [("DEC", "40.01", "94")], "bad_delta"),
        (CALL, [("DEC", "1", "94.001")], "bad_price"),
    ],
)
def test_legs_are_held_to_their_limits(options, futures, reason):
    assert open_market().define(options, futures).refusal == reason


def test_forty_legs_are_the_most():
    market = open_market()
    legs = {f"C{strike}": 1 for strike in range(40)}
    terms = {"future": "DEC", "right": "call", "expiry": "2006-12-18"}
    for symbol in legs:
        market.must("list_option", symbol=symbol, strike=symbol[1:], **terms)
    assert market.define(legs).refusal is None
    assert market.define(legs | CALL).refusal == "bad_combination"


def test_expiry_makes_room_under_max_combinations_but_frees_no_symbol():
    market = open_market(rules={"max_combinations": 1})
    hedged = CALL, [("DEC", "1", "94")]
    market.define(SPREAD)
    assert market.define(*hedged).refusal == "too_many_combinations"
    assert market.define(SPREAD)[0]["instrument"] == "GE:C1"
    market.next_session("2006-07-17")
    assert market.define(*hedged)[0]["instrument"] == "GE:C2"
