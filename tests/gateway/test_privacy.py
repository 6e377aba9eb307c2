import re
from typing import get_args

from callmarket.frontend import privacy
from callmarket.messages.commands import Command
from callmarket.messages.editions import EARLIER, FIRST
from callmarket.messages.events import Event
from callmarket.messages.reviews import Review
from callmarket.messages.wire import type_of
from tests.gateway.test_openapi import assert_described
from tests.served import Caller, take_until
from tests.wire_commands import quote

LAST = [("review", "trade_cancelled"), ("market", "session_closed"), ("market", "trade_cancelled")]


def play_a_day(served):
    """All that belongs to the rival has "rival" in it."""
    product = served.open_product(cross_hold_ms=20, cross_expose_ms=20)
    me, rival = served.participant("ME", product), served.participant("RIVAL", product)
    operator = served.operator(product)
    operator.send("set_lead_market_makers", id="rival-0", shares={"RIVAL": "0.3"})
    rival.send("request_quote", id="rival-1", instrument="CALL")
    rival.send("post_indication", id="rival-2", instrument="CALL", bid="13")
    hedge = {"instrument": "FUT", "delta": "-0.45", "price": "1750"}
    legs = {"options": [{"instrument": "CALL", "ratio": 1}], "futures": [hedge]}
    rival.send("define_combination", id="rival-3", **legs)
    me.send("define_combination", **legs)
    rival.order("sell", 10, "30", id="rival-4")
    me.order("buy", 4, "30", id="mine-1")
    me.order("buy", 3, "13", id="mine-2")
    rival.order("sell", 3, "13", id="rival-5")
    rival.post("cancel_order", id="rival-6", order="rival-none")
    me.post("cancel_order", order="none")
    rival.send("report_trade", id="rival-7", trade=1)
    rival.send("request_cross", id="rival-8", instrument="CALL", price="14", quantity=10)
    rival.read("orders", lambda found: found["total"] == 1)
    assert me.post("report_trade", trade=3).json()["reason"] == "not_a_party"
    me.send("report_trade", id="mine-3", trade=2)
    operator.send("review_trade", id="rival-9", trade=1, value="29", delta="0.5")
    operator.send("cancel_trade", id="rival-10", trade=2, reason="RIVAL mistyped")
    operator.read("reviews", lambda found: found[-1]["type"] == "trade_cancelled", trade=2)
    return me, rival, operator


def test_no_response_or_stream_tells_of_another_participant(served):
    me, rival, operator = play_a_day(served)
    paths = served.http.get(f"{served.url}/openapi.json").json()["paths"]

    for caller in (me, rival, operator):
        for path in paths.keys() - {"/v1/stream", "/v1/commands", "/v1/desk/health"}:
            for trade in (1, 2, 3):
                caller.get(path.removeprefix("/v1/"), instrument="CALL", trade=trade)
    operator.send("close_session")
    streams = {}
    for caller in (me, rival, operator):
        with caller.stream(after="start") as frames:
            streams[caller] = take_until(frames, *LAST)

    assert not re.search("rival", me.seen, re.IGNORECASE)
    assert not re.search('"ME"|mine-', rival.seen)
    assert all(word in operator.seen for word in ("RIVAL", "rival-4", '"ME"', "mine-1"))
    assert [(data["trade"], data["type"]) for _, name, data in streams[me] if name == "review"] == [
        (1, "trade_adjusted"),
        (2, "trade_stands"),
        (3, "review_refused"),
        (2, "trade_reported"),
        (1, "trade_stands"),
        (2, "trade_cancelled"),
    ]
    assert not any("seq" in data for _, name, data in streams[me] if name == "review")
    assert [each["type"] for each in me.read("reviews", trade=1)] == [
        "trade_adjusted",
        "trade_stands",
    ]
    assert me.get("reviews", trade=3).status_code == 404
    mine = [(each["trade"], each["buy_order"], each["allocation"]) for each in me.read("trades")]
    assert mine == [(2, "mine-2", {"full": 3}), (1, "mine-1", {"lmm": 1, "pro_rata": 3})]


def play_edition_2(me, rival, operator):
    """Gives each type of command's answer. What belongs to the operator has "boss" in it."""
    answers, document = {}, me.served.http.get(f"{me.served.url}/openapi.json").json()
    marks = {me: "mine-", rival: "rival-", operator: "boss-"}

    def send(caller, type, **fields):
        response = caller.post(type, id=f"{marks[caller]}{len(caller.seen)}", once=True, **fields)
        assert response.status_code == 200, response.text
        if type not in answers:
            assert_described(document, response)
        answers[type] = response.json()["type"]

    hedge = {"instrument": "FUT", "delta": "-0.45", "price": "1750"}
    send(me, "define_combination", options=[{"instrument": "CALL", "ratio": 1}], futures=[hedge])
    hedged = {"instrument": f"{me.product}:C1"}
    send(me, "request_quote", **hedged)
    send(operator, "set_price_band", width="100")
    for caller, other in ((me, rival), (rival, me)):
        own, others = (
            {"account": f"{marks[each]}account", "terminal": f"{marks[each]}terminal"}
            for each in (caller, other)
        )
        party, terminal = {"party": caller.grant.name}, {"terminal": own["terminal"]}
        taking = {**hedged, "side": "buy", "price": "14", "time_in_force": "ioc", **others}
        accounts = {"buy_account": own["account"], "sell_account": own["account"]}
        send(operator, "set_limits", **party, max_order_quantity=99, max_position=999)
        send(caller, "set_quote_protection", window_ms=1000, fills=1)
        send(caller, "mass_quote", quotes=[quote("13", "14", **hedged), quote("2", "1")], **own)
        send(other, "place_order", **taking, quantity=6, self_match="cancel_incoming")
        send(caller, "cancel_after", timeout_ms=1, **terminal)
        with caller.stream(after="start") as frames:
            take_until(frames, ("event", "timeout_expired"))
        send(caller, "cancel_all", **terminal)
        send(caller, "request_cross", **hedged, price="14", quantity=1, **accounts, **terminal)
        for reader in (me, rival):
            reader.read("orders")
            reader.read("market")
        send(operator, "suspend", **party)
        send(operator, "reinstate", **party)
    send(operator, "halt")
    send(operator, "resume")
    send(operator, "amend_product", futures_tick="0.5")
    send(operator, "review_trade", trade=1, value="14", delta="0")
    send(operator, "delist", instrument="CALL")
    send(operator, "cancel_trade", trade=2, reason="boss")
    operator.read("reviews", lambda found: found[-1]["type"] == "trade_cancelled", trade=2)
    send(operator, "close_session")
    return answers


def test_each_newer_command_gets_its_answer_and_tells_only_its_own_participant(served):
    product = served.open_product(cross_hold_ms=10**9)
    me, rival = served.participant("ME", product), served.participant("RIVAL", product)
    operator = Caller(served, "operator", "boss", product)

    answers = play_edition_2(me, rival, operator)
    streams = {}
    for caller in (me, rival, operator):
        for path in ("trades", "reviews", "products"):
            caller.read(path, trade=1)
        with caller.stream(after="start") as frames:
            streams[caller] = take_until(frames, *LAST)

    newer = {type_of(kind) for kind in get_args(Command)} - EARLIER[FIRST].keys() - {"mend_clock"}
    assert {kind: answers[kind] for kind in newer} == {
        "mass_quote": "mass_quote_accepted",
        "set_quote_protection": "quote_protection_set",
        "cancel_after": "cancel_after_set",
        "set_limits": "limits_set",
        "set_price_band": "price_band_set",
        "suspend": "participant_suspended",
        "reinstate": "participant_reinstated",
        "halt": "trading_halted",
        "resume": "trading_resumed",
        "delist": "instrument_delisted",
        "amend_product": "product_amended",
    }
    assert not re.search("rival|boss", me.seen, re.IGNORECASE)
    assert not re.search('"ME"|mine-|boss', rival.seen)
    mine = [data for _, name, data in streams[me] if name == "event"]
    whole = [data for _, name, data in streams[operator] if name == "event"]
    assert mine == [
        without_others(event)
        for event in whole
        if "ME" in map(event.get, ("participant", "party", "buyer", "seller"))
    ]
    assert {"protection_tripped", "timeout_expired"} < {event["type"] for event in mine}
    assert {event.get("cause") for event in mine} == {None, "unfilled", "protection", "suspended"}
    reviews = [data for _, name, data in streams[me] if name == "review"]
    assert ["legs" in review for review in reviews] == [True, True, True, False]


def without_others(event):
    return {k: v for k, v in event.items() if not re.search("rival|boss", str(v), re.IGNORECASE)}


def test_every_message_that_names_a_participant_reaches_that_participant():
    named = {
        type_of(kind)
        for kind in (*get_args(Event), *get_args(Review))
        if {"participant", "party"} & set(kind.__struct_fields__)
    }

    assert named == {*privacy._OWN_EVENTS, *privacy._OWN_CONTROLS, *privacy._OWN_REVIEWS}
