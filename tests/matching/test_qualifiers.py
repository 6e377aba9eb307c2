import pytest

from tests.market import SECOND, open_market


def test_an_ioc_trades_what_it_can_and_never_rests():
    market = open_market()
    market.sell("A", 4, at="10")
    answer = market.buy("T", 10, at="11", time_in_force="ioc")
    assert (answer.fills, answer.cancelled) == ({"A": 4}, {"T": 6})
    assert (answer[-1]["reason"], answer[-1]["cause"]) == ("requested", "unfilled")
    assert market.sell("B", 1, at="10").trades == []


def test_a_fok_trades_whole_over_several_levels_or_not_at_all():
    market = open_market()
    market.sell("A", 4, at="10")
    market.sell("B", 5, at="11")
    market.sell("C", 9, at="12")
    killed = market.buy("T", 10, at="11", time_in_force="fok")
    assert (killed.types, killed.causes) == (
        ["order_accepted", "order_cancelled"],
        {"T": "unfilled"},
    )
    assert market.buy("U", 9, at="11", time_in_force="fok").fills == {"A": 4, "B": 5}


@pytest.fixture
def own_offer_at_the_second_level():
    market = open_market()
    market.sell("A", 3, at="10")
    market.sell("B", 5, at="11")
    market.sell("ME", 2, at="11")
    return market


def test_cancel_resting_takes_out_its_own_before_any_trade(own_offer_at_the_second_level):
    answer = own_offer_at_the_second_level.buy("ME", 8, at="11", self_match="cancel_resting")
    assert answer.types[:3] == ["order_accepted", "order_cancelled", "trade"]
    assert (answer.causes, answer.fills) == ({"ME": "self_match"}, {"A": 3, "B": 5})


def test_cancel_incoming_keeps_its_trades_at_better_levels(own_offer_at_the_second_level):
    market = own_offer_at_the_second_level
    answer = market.buy("ME", 4, at="11", id="bid", self_match="cancel_incoming")
    assert (answer.fills, answer.cancelled) == ({"A": 3}, {"bid": 1})
    assert answer[-1]["cause"] == "self_match"


def test_a_level_that_is_not_reached_cancels_nothing(own_offer_at_the_second_level):
    answer = own_offer_at_the_second_level.buy("ME", 3, at="11", self_match="cancel_resting")
    assert (answer.fills, answer.cancelled) == ({"A": 3}, {})


@pytest.mark.parametrize(("word", "lots"), [("cancel_resting", 9), ("cancel_incoming", 4)])
def test_a_fok_counts_only_what_its_word_allows(own_offer_at_the_second_level, word, lots):
    market = own_offer_at_the_second_level
    answer = market.buy("ME", lots, at="11", id="bid", self_match=word, time_in_force="fok")
    assert (answer.trades, answer.causes) == ([], {"bid": "unfilled"})


def test_the_incoming_word_decides_and_a_replace_keeps_it():
    market = open_market()
    market.sell("ME", 5, at="10", self_match="cancel_incoming")
    assert market.buy("ME", 1, at="10").fills == {"ME": 1}
    market.buy("ME", 1, at="9")
    assert market.replace("ME", 5, at="9").causes == {"ME": "self_match"}


def test_a_firm_leg_is_never_cancelled_to_make_way():
    market = open_market()
    market.cross("ME", 100, at="10")
    market.wait(15 * SECOND)
    answer = market.buy("ME", 1, at="10", id="bid", self_match="cancel_resting")
    assert (answer.trades, answer.causes) == ([], {"bid": "self_match"})


def test_trades_repeat_the_accounts_of_orders_quotes_and_crosses():
    market = open_market()
    market.quote("MM", offer=(1, "10"), account="HOUSE")
    trades = market.buy("T", 1, at="10", account="CLIENT").trades
    market.cross("X", 2, at="10", buy_account="FUND", sell_account="BANK")
    trades += market.wait(15 * SECOND).trades
    accounts = [(trade["buy_account"], trade["sell_account"]) for trade in trades]
    assert accounts == [("CLIENT", "HOUSE"), ("FUND", "BANK")]


def test_cancel_all_reaches_one_terminal_or_else_all():
    market = open_market()
    for name, terminal in (("a", "T1"), ("b", "T2"), ("c", None)):
        market.buy("ME", 1, at="10", id=name, terminal=terminal)
    assert market.send("cancel_all", "ME", terminal="T1").cancelled == {"a": 1}
    assert market.send("cancel_all", "ME").cancelled == {"b": 1, "c": 1}
