import json

import pytest

from tests.served import Served
from tests.wire_commands import opening


def test_an_order_is_answered_and_read_back_in_the_tokens_name(served, product):
    fund = served.participant("FUND", product)

    answer = fund.order("buy", 10, "13.25", id="o1")

    assert (answer["type"], answer["participant"]) == ("order_accepted", "FUND")
    [order] = fund.read("orders")["orders"]
    assert (order["order"], order["price"], order["open"]) == ("o1", "13.25", 10)
    book = fund.read("book", lambda book: book["bids"], instrument="CALL")
    assert (book["bids"], book["offers"]) == ([["13.25", 10]], [])


def test_open_orders_follow_fills_replaces_cancels_and_crosses(served, product):
    fund, maker = served.participant("FUND", product), served.participant("MAKER", product)
    for id in ("part", "whole", "gone"):
        fund.order("buy", 10, {"part": "13", "whole": "13.25", "gone": "12"}[id], id=id)
    maker.order("sell", 14, "13")
    fund.send("replace_order", order="part", price="12.75", quantity=20)
    fund.send("cancel_order", order="gone")
    fund.send("request_cross", id="x", instrument="CALL", price="14", quantity=5)

    fields = ("order", "price", "quantity", "open", "cross")
    assert [tuple(map(each.get, fields)) for each in fund.read("orders")["orders"]] == [
        ("x/sell", "14", 5, 5, "held"),
        ("x/buy", "14", 5, 5, "held"),
        ("part", "12.75", 20, 16, None),
    ]
    assert maker.read("orders")["orders"] == []
    served.operator(product).send("close_session")
    assert fund.read("orders")["total"] == 0


def test_a_price_written_as_a_number_stays_exact(served, product):
    body = f"""{{"type": "set_fair_value", "product": "{product}", "instrument": "CALL",
        "value": 123456789.123456789, "delta": 0.1}}"""

    answer = served.operator().request("POST", "/v1/commands", content=body).json()

    assert answer["value"] == "123456789.123456789"


def test_a_rejection_is_422_and_says_what_to_change(served, product):
    fund = served.participant("FUND", product)

    response = fund.post("place_order", instrument="CALL", side="buy", price="13.3", quantity=1)

    assert (response.status_code, response.json()["reason"]) == (422, "bad_price")
    assert "13.25 and 13.5" in response.json()["detail"]


@pytest.mark.parametrize(
    ("body", "advice"),
    [
        (b"", "empty"),
        (b"[1]", "not an object"),
        (b'{"type": "cancel_all"', "stops being JSON"),
        (b'{"type": "\xff"}', "UTF-8"),
        (b'{"a":' * 5000 + b"1" + b"}" * 5000, "nested"),
        (b'{"type": "cancel_all", "product": "NQ"}', "id"),
        (b'{"type": "cancel_all", "product": "NQ", "id": "1", "colour": 1}', "colour"),
    ],
    ids=["empty", "list", "cut", "bytes", "deep", "missing", "unknown"],
)
def test_a_malformed_command_is_400_in_the_exchanges_own_words(served, body, advice):
    response = served.participant("FUND").request("POST", "/v1/commands", content=body)

    assert (response.status_code, response.json()["reason"]) == (400, "malformed")
    assert advice in response.json()["detail"]


@pytest.mark.parametrize("is_chunked", [False, True])
def test_a_body_over_64_kib_is_413(served, product, is_chunked):
    command = {"type": "cancel_trade", "product": product, "trade": 1, "reason": "x" * 66_000}
    body = json.dumps(command).encode()

    content = iter([body]) if is_chunked else body
    response = served.operator().request("POST", "/v1/commands", content=content)

    assert (response.status_code, response.json()["reason"]) == (413, "too_large")


def test_a_time_out_says_the_outcome_is_unknown_and_a_resent_order_is_placed_once(idle_exchange):
    idle_exchange.init()
    with Served(idle_exchange, answer_timeout_s=0.3) as hasty:
        idle_exchange.send(opening())
        fund = hasty.participant("FUND", "NQ")
        order = {"id": "o1", "instrument": "CALL", "side": "buy", "price": "13", "quantity": 1}

        response = fund.post("place_order", **order)

        assert (response.status_code, response.json()["reason"]) == (504, "outcome_unknown")
        assert "before the session closes, it cannot be entered twice" in response.json()["detail"]
        idle_exchange.start("matcher")
        idle_exchange.wait_until(
            lambda: fund.post("place_order", **order).json().get("reason") == "duplicate_id"
        )
        assert len(idle_exchange.messages("events", "order_accepted")) == 1
