import pytest

from tests.market import entry, open_market

BID, OFFER = "q/1/buy", "q/1/sell"


@pytest.fixture
def market():
    market = open_market()
    market.quote("MM", (10, "9"), (10, "11"), id="q")
    return market


def orders(answer):
    return [(event["type"], event["order"]) for event in answer if "order" in event]


def test_a_new_quote_is_named_by_its_command_its_entry_and_its_side():
    market = open_market()
    answer = market.mass_quote("MM", entry("CALL"), entry("CALL", (1, "9"), (1, "11")), id="q")
    assert orders(answer) == [("order_accepted", "q/2/buy"), ("order_accepted", "q/2/sell")]
    assert answer.types[-1] == "mass_quote_accepted"
    for used in ("q", "q/2/buy"):
        assert market.buy("MM", 1, at="5", id=used).refusal == "duplicate_id"


def test_a_side_that_is_unchanged_or_left_out_stays_with_no_event(market):
    assert market.quote("MM", bid=(10, "9")).types == ["mass_quote_accepted"]
    assert market.buy("T", 99, at="11").fills == {"MM": 10}


@pytest.mark.parametrize("price", [None, "9", "-0.123"])
def test_no_lots_cancel_a_side_at_any_price(market, price):
    assert market.quote("MM", bid=(0, price)).causes == {BID: None}


def test_a_sides_quantity_is_the_lots_to_have_open(market):
    market.buy("T", 4, at="11")
    [smaller] = market.quote("MM", offer=(5, "11")).of("order_replaced")
    [larger] = market.quote("MM", offer=(10, "11")).of("order_replaced")
    assert (smaller["quantity"], smaller["open"], smaller["keeps_priority"]) == (9, 5, True)
    assert (larger["quantity"], larger["open"], larger["keeps_priority"]) == (14, 10, False)


def test_the_offer_moves_first_only_when_the_new_bid_would_meet_it(market):
    replaced = [("order_replaced", BID), ("order_replaced", OFFER)]
    assert orders(market.quote("MM", (10, "10"), (10, "12"))) == replaced
    assert orders(market.quote("MM", (10, "12"), (10, "14"))) == replaced[::-1]


def test_a_side_that_is_left_out_goes_if_the_other_meets_it(market):
    assert market.quote("MM", bid=(10, "11")).causes == {OFFER: "self_match"}


def test_each_terminal_and_account_has_quotes_of_its_own(market):
    for place in ({"terminal": "T1"}, {"account": "ACC"}):
        assert market.quote("MM", offer=(1, "11"), **place).types[0] == "order_accepted"
    assert market.buy("T", 99, at="11").fills == {"MM": 12}


def test_a_quote_that_is_replaced_by_hand_stays_a_quote(market):
    market.replace("MM", 7, at="8", order=BID)
    assert market.quote("MM", bid=(0, None)).cancelled == {BID: 7}


def test_a_refused_entry_loses_both_its_quotes_and_the_others_go_on(market):
    market.rfq("PUT")
    answer = market.mass_quote("MM", entry("CALL", (5, "9.5")), entry("PUT", (5, "3")), id="r")
    assert (answer.refused, answer.causes) == (["bad_price"], {BID: "refused", OFFER: "refused"})
    assert orders(answer)[-1] == ("order_accepted", "r/2/buy")


def test_an_entry_with_no_lots_needs_no_rfq_and_is_never_halted():
    market = open_market()
    market.must("halt", instrument="PUT")
    answer = market.mass_quote("MM", entry("PUT", (0, "9")), entry("PUT", (1, "9")))
    assert answer.refused == ["halted"]


def test_an_entry_is_checked_in_order():
    market = open_market()
    market.sell("MM", 1, at="99", id="q/1/sell")
    market.fair_value("10", "0", "PUT")
    market.must("set_price_band", width="2")
    market.must("set_limits", party="MM", max_order_quantity=5)
    for number, (reason, bid, offer) in enumerate(
        [
            ("bad_price", (-1, "0"), (-1, "11")),
            ("bad_quantity", (-1, "9"), (1, "0")),
            ("bad_quantity", (1, "9"), (-1, "9")),
            ("bad_price", (9, "9"), (1, "9")),
        ]
    ):
        assert market.quote("MM", bid, offer, "PUT", id=f"q{number}").refused == [reason]
    assert market.quote("MM", (9, "6"), (1, "7"), "PUT", id="q").refused == ["duplicate_id"]
    assert market.quote("MM", (9, "6"), (1, "7"), "PUT").refused == ["no_rfq"]
    market.rfq("PUT")
    assert market.quote("MM", (9, "6"), (1, "7"), "PUT").refused == ["outside_band"]
    assert market.quote("MM", (9, "6"), (1, "8"), "PUT").refused == ["over_limit"]


@pytest.mark.parametrize(
    ("entries", "reason"), [(0, "bad_quantity"), (200, None), (201, "bad_quantity")]
)
def test_a_mass_quote_has_one_to_two_hundred_entries(market, entries, reason):
    assert market.mass_quote("MM", *[entry("CALL")] * entries).refusal == reason
