"""The commands of edition 2, as they are posted and read back."""

import json

from callmarket.frontend.delay import Delay
from callmarket.matching.matcher import Matcher
from callmarket.messages.wire import decode_command, encode
from callmarket.projections.makers import Makers
from tests.wire_commands import by, by_operator, opening, order, quote, trade


def player(observe):
    matcher = Matcher()

    def play(at, *commands):
        for command in commands:
            for event in matcher.apply(decode_command(encode(command)), at):
                observe(event)

    return play


def test_the_token_names_the_operator_and_no_other_name_is_taken(served, product):
    desk = served.operator(product)

    refused = desk.post("halt", operator="night-desk")

    assert (refused.status_code, refused.json()["reason"]) == (403, "wrong_operator")
    assert desk.send("halt")["operator"] == desk.send("resume", operator="desk")["operator"]
    assert desk.post("halt", instrument="NONE").json()["operator"] == "desk"


def test_an_id_that_the_gateway_makes_has_once_and_a_callers_own_has_not(served, product):
    desk = served.operator(product)
    body = json.dumps(by_operator("halt", product))

    made = desk.request("POST", "/v1/commands", content=body).json()["id"]
    desk.send("halt", id="own")

    assert desk.post("halt", id=made, once=True).json()["reason"] == "duplicate_id"
    assert desk.send("halt", id="own", once=True)["type"] == "trading_halted"


def test_open_orders_show_their_qualifiers(served, product):
    fund = served.participant("FUND", product)
    fund.order("buy", 1, "10", id="plain")
    fund.order("buy", 1, "11", id="o", self_match="cancel_incoming", account="A1", terminal="T1")
    fund.order("buy", 1, "12", time_in_force="ioc")
    fund.send("mass_quote", id="q", quotes=[{"instrument": "CALL", "bid": 9, "bid_quantity": 1}])

    fields = ("order", "self_match", "account", "terminal", "is_quote")
    assert [tuple(map(each.get, fields)) for each in fund.read("orders")["orders"]] == [
        ("q/1/buy", "cancel_resting", None, None, True),
        ("o", "cancel_incoming", "A1", "T1", None),
        ("plain", None, None, None, None),
    ]


def test_halts_and_the_ticks_in_force_show_even_while_public_data_is_withheld(
    served, product, monkeypatch
):
    desk, mirror = served.operator(product), served.gateway.backend.mirror
    desk.send("list_future", symbol="GONE", expiry="2010-12-17")
    for instrument in ("FUT", "CALL", "GONE"):
        desk.send("halt", instrument=instrument)
    desk.send("resume", instrument="CALL")
    desk.send("delist", instrument="GONE")
    desk.send("amend_product", ticks=[{"tick": "0.5"}], rules={"orders_need_rfq": False})
    desk.send("close_session")
    closed = desk.read("market", lambda market: not market["summary"]["is_open"])["summary"]
    desk.send("open_session", trade_date="2010-07-20")
    desk.send("halt")

    summary = desk.read("market", lambda market: market["summary"]["is_halted"])["summary"]

    assert (len(closed["ticks"]), closed["is_halted"]) == (2, False)
    assert (summary["ticks"], summary["orders_need_rfq"]) == ([{"tick": "0.5"}], False)
    assert summary["halted_instruments"] == ["FUT"]
    assert summary in desk.read("products")
    monkeypatch.setattr(mirror, "withheld", {product})
    monkeypatch.delitem(mirror.market.products, product)
    assert desk.get("market").json()["reason"] == "market_data_withheld"
    assert summary in desk.read("products")


def test_a_preview_follows_amended_ticks(served, product):
    desk = served.operator(product)
    desk.send("amend_product", ticks=[{"tick": "2"}])
    desk.send("close_session")
    desk.send("open_session", trade_date="2010-07-20")
    rfq = by("A", "request_quote", product, instrument="CALL")
    served.exchange.send([rfq, *trade("30", product=product)])

    preview = desk.read("desk/preview", trade=1)

    verdict = desk.send("review_trade", trade=1, value="13.5", delta="0.28")
    assert preview == {name: verdict[name] for name in preview}
    assert preview["price"] == "20"


def test_a_delisted_symbol_has_no_last_trade(served, product):
    desk = served.operator(product)
    served.exchange.send(trade("14", product=product))
    desk.send("delist", instrument="CALL")

    market = desk.read("market", lambda market: len(market["instruments"]) == 1)

    assert (len(market["tape"]), market["last_trades"]) == (1, [])


def test_a_quote_answers_an_rfq_for_as_long_as_it_rests():
    makers, rfq = Makers(rfq_valid_ms=1000), by("FUND", "request_quote", instrument="CALL")
    play = player(makers.apply)
    play(0, *opening(), by_operator("set_lead_market_makers", shares={"L": "0.3"}))

    play(1, rfq, by("L", "mass_quote", quotes=[quote("13", "14")]))
    play(2, by("L", "mass_quote", quotes=[quote("13", "14", 9)]), order("A", "buy", 9, "14"), rfq)
    play(3, order("A", "sell", 8, "13"), rfq)
    play(4, by("L", "cancel_all"), rfq)

    assert (makers.reports["L"].rfqs, makers.reports["L"].rfqs_answered) == (4, 3)


def test_the_time_to_answer_an_rfq_follows_an_amendment():
    makers = Makers(rfq_valid_ms=1000)
    play = player(makers.apply)
    play(0, *opening(), by_operator("set_lead_market_makers", shares={"L": "0.3"}))
    play(0, by_operator("amend_product", rules={"rfq_valid_ms": 5000}))
    play(0, by_operator("close_session"), by_operator("open_session", trade_date="2010-07-20"))

    play(0, by("FUND", "request_quote", instrument="CALL"))
    play(5000, order("L", "buy", 1, "13"))

    assert makers.reports["L"].rfqs_answered == 1


def test_an_order_that_leaves_no_public_trace_is_no_delay():
    delay = Delay()
    play = player(delay.happened)
    play(1, *opening(), order("A", "sell", 1, "14"))
    delay.published(1)

    play(2, order("B", "buy", 1, "13", time_in_force="ioc"))
    play(3, order("A", "buy", 1, "14", self_match="cancel_incoming"))
    assert delay.ms(now=100) == 0

    play(4, order("B", "buy", 2, "14", time_in_force="ioc"))
    assert delay.ms(now=100) == 96
