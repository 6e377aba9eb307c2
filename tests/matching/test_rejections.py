import pytest

from callmarket.matching import snapshot
from tests.market import Market, open_market


@pytest.mark.parametrize("enter", [Market.buy, Market.cross])
def test_checks_run_in_order_session_instrument_price_quantity_id_rfq(enter):
    market = open_market()
    market.sell("A", 1, at="10", id="used")
    order = {"instrument": "NOTHING", "at": "0", "quantity": 0, "id": "used"}
    for reason, mend in [
        ("unknown_instrument", {"instrument": "DEC"}),
        ("not_tradable", {"instrument": "PUT"}),
        ("bad_price", {"at": "10"}),
        ("bad_quantity", {"quantity": 1}),
        ("duplicate_id", {"id": "new"}),
        ("no_rfq", {"instrument": "CALL"}),
        (None, {"instrument": "NOTHING"}),
    ]:
        assert enter(market, "A", **order).refusal == reason
        order |= mend
    market.must("close_session")
    assert enter(market, "A", **order).refusal == "session_closed"


def test_a_replace_checks_session_order_price_and_then_quantity():
    market = open_market()
    assert market.replace("A", 0, at="0").refusal == "unknown_order"
    market.sell("A", 1, at="10")
    assert market.replace("A", 0, at="0").refusal == "bad_price"
    assert market.replace("A", 0, at="1").refusal == "bad_quantity"
    market.must("close_session")
    assert market.replace("A", 0, at="0").refusal == "session_closed"


@pytest.mark.parametrize(
    ("price", "quantity", "detail"),
    [
        ("0", 1, "price 0 must be above zero"),
        ("-0.05", 1, "price -0.05 must be above zero"),
        ("0.01", 1, "price 0.01 is not on the 0.05 tick; the nearest is 0.05"),
        ("5.05", 1, "price 5.05 is not on the 0.25 tick; the nearest are 5 and 5.25"),
        ("1e9", 1, "price 1e9 must be under 10^9 in size"),
        ("1e-10", 1, "price 1e-10 must have at most 9 decimal places"),
        ("5", 0, "quantity 0 must be from 1 to 1000000 lots"),
        ("5", 1_000_001, "quantity 1000001 must be from 1 to 1000000 lots"),
    ],
)
def test_a_bad_price_or_quantity_is_told_what_to_change(price, quantity, detail):
    market = open_market(ticks=[{"up_to": "5", "tick": "0.05"}, {"tick": "0.25"}])
    assert [event["detail"] for event in market.buy("A", quantity, at=price)] == [detail]


def test_the_largest_price_and_quantity_trade_exactly():
    market = open_market(ticks=[{"tick": "0.000000001"}])
    price = "999999999.999999999"
    market.sell("A", 1_000_000, at=price)
    [trade] = market.buy("B", 1_000_000, at=price).trades
    assert (trade["price"], trade["quantity"]) == (price, 1_000_000)


def test_a_rejection_changes_nothing_but_seq():
    refused, untouched = open_market(), open_market()
    assert refused.buy("NEW", 1, at="10", instrument="PUT").refusal == "no_rfq"
    assert refused.cross("NEW", 1, at="10", instrument="PUT").refusal == "no_rfq"
    untouched.rfq()
    untouched.rfq()
    assert snapshot.dump(refused.exchange.matcher) == snapshot.dump(untouched.exchange.matcher)


def test_a_rejection_for_an_unknown_product_has_no_seq():
    [event] = Market().buy("A", 1, at="10")
    assert (event["reason"], event.get("seq"), event["id"]) == ("unknown_product", None, "A")
