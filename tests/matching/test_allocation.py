from tests.market import open_market

LMM = {"LMM": "0.3"}


def offered(market, **sizes):
    """Offers at 10, oldest first."""
    for participant, lots in sizes.items():
        market.sell(participant, lots, at="10")
    return market


def test_the_best_price_trades_first_at_the_resting_price():
    market = open_market()
    market.sell("A", 5, at="12")
    market.sell("B", 5, at="10")
    market.sell("C", 5, at="13")
    trades = market.buy("T", 20, at="12").trades
    assert [(t["seller"], t["price"], t["allocation"]) for t in trades] == [
        ("B", "10", {"full": 5}),
        ("A", "12", {"full": 5}),
    ]
    assert market.cancel("T").cancelled == {"T": 10}


def test_the_steps_apply_in_order():
    market = offered(open_market(LMM), A=100, LMM=40, B=60, C=60)
    assert market.buy("T", 101, at="10").allocations == [
        {"top": 25, "pro_rata": 16, "residual": 2},
        {"lmm": 30, "pro_rata": 2},
        {"pro_rata": 13},
        {"pro_rata": 13},
    ]


def test_an_lmm_fills_its_oldest_order_first():
    market = offered(open_market(LMM), A=40, LMM=2)
    market.sell("LMM", 3, at="10")
    assert market.buy("T", 10, at="10").allocations[1:] == [{"lmm": 2}, {"lmm": 1}]


def test_an_lmm_gets_no_more_than_it_has():
    market = offered(open_market(LMM), LMM=5, A=200)
    assert market.buy("T", 100, at="10").fills == {"LMM": 5, "A": 95}


def test_top_order_needs_fifty_lots():
    assert offered(open_market(LMM), A=49, B=200).buy("T", 100, at="10").fills == {"A": 19, "B": 81}
    assert offered(open_market(LMM), A=50, B=200).buy("T", 100, at="10").fills == {"A": 33, "B": 67}


def test_top_is_decided_afresh_for_each_incoming_order():
    market = offered(open_market(LMM), A=50, B=200)
    assert market.buy("T", 8, at="10").allocations[0]["top"] == 2
    assert "top" not in market.buy("T", 8, at="10").allocations[0]


def test_an_lmm_is_top_by_its_size_before_its_own_share():
    market = offered(open_market(LMM), LMM=50, B=200)
    assert market.buy("T", 100, at="10").allocations[0] == {"lmm": 30, "top": 20}


def test_shares_are_of_what_reaches_the_level():
    market = offered(open_market(LMM), A=100, LMM=100)
    market.sell("B", 60, at="9")
    _, top, lmm = market.buy("T", 100, at="10").allocations
    assert (top["top"], lmm["lmm"]) == (10, 12)


def test_a_product_with_no_lmm_has_no_top():
    assert offered(open_market(), A=100, B=100).buy("T", 100, at="10").fills == {"A": 50, "B": 50}


def test_equally_large_orders_split_the_residual_and_the_oldest_of_all_gets_the_rest():
    market = offered(open_market(), A=2, B=2, C=2, D=3, E=3)
    assert market.buy("T", 3, at="10").allocations == [
        {"time": 1},
        {"residual": 1},
        {"residual": 1},
    ]


def test_the_residual_never_overfills_the_largest_order():
    market = offered(open_market(), A=1, B=1, C=1, D=2)
    assert market.buy("T", 4, at="10").fills == {"A": 1, "B": 1, "D": 2}


def test_the_top_settings_are_the_products_own():
    market = offered(open_market(LMM, rules={"top_minimum": 10, "top_share": "0.5"}), A=10, B=90)
    assert market.buy("T", 10, at="10").allocations[0] == {"top": 5}


def test_a_new_set_of_lmms_replaces_the_old():
    market = offered(open_market(LMM), LMM=40, NEW=40)
    market.must("set_lead_market_makers", shares={"NEW": "0.5"})
    assert [steps.get("lmm") for steps in market.buy("T", 20, at="10").allocations] == [None, 10]


def test_a_partial_fill_does_not_cost_an_order_its_place():
    market = offered(open_market(), A=10, B=9)
    assert market.buy("T", 1, at="10").allocations == [{"residual": 1}]
    assert market.buy("T", 1, at="10").fills == {"A": 1}


def test_an_exact_fill_makes_no_empty_trade_at_the_next_level():
    market = offered(open_market(), A=5)
    market.sell("B", 5, at="11")
    assert market.buy("T", 5, at="11").types == ["order_accepted", "trade", "trade_unchecked"]


def test_a_participant_may_trade_with_itself():
    [trade] = offered(open_market(), A=5).buy("A", 5, at="10").trades
    assert (trade["buyer"], trade["seller"], trade["via"]) == ("A", "A", "book")


def test_an_lmms_share_runs_on_through_as_many_of_its_orders_as_it_needs():
    market = open_market(lead_market_makers={"LMM": "0.5"})
    for id in "abcd":
        market.sell("LMM", 4, at="10", id=id)
    market.sell("A", 1000, at="10")

    trades = market.buy("T", 18, at="10").trades

    shares = {trade["sell_order"]: trade["allocation"].get("lmm") for trade in trades}
    assert shares == {"a": 4, "b": 4, "c": 1, "A": None}
