import re
from typing import get_args

from callmarket.gateway import privacy
from callmarket.messages.events import Event
from callmarket.messages.reviews import Review
from callmarket.messages.wire import type_of
from tests.served import take_until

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


def test_every_message_that_names_a_participant_reaches_that_participant():
    named = {
        type_of(kind)
        for kind in (*get_args(Event), *get_args(Review))
        if "participant" in kind.__struct_fields__
    }

    assert named == privacy._OWN_EVENTS.keys() | privacy._OWN_REVIEWS.keys()
