"""V, and the W, X and Y that answer it."""

import pytest

from callmarket.fix.market import requests
from tests.fix.market.floor import Floor, Screen, open_floor
from tests.wire_commands import by, by_operator, cross, opening, order, trade

PUT = by_operator(
    "list_option", symbol="PUT", future="FUT", right="put", strike="1780", expiry="2010-09-17"
)
MIDNIGHT = "272=19700101|273=00:00:00.000"


def test_a_snapshot_has_the_best_levels_and_the_last_trade_and_nothing_follows_it():
    floor, screen = open_floor()
    floor.send(*trade("13", 2), order("A", "buy", 5, "12"), order("A", "buy", 6, "11"))
    floor.send(order("B", "sell", 7, "14.25"))

    assert screen.watch("CALL", kind="0", depth=1) == [
        "35=W|262=v|55=CALL|268=3|269=0|270=12|271=5|336=NQ|269=1|270=14.25|271=7|336=NQ|"
        f"269=2|270=13|271=2|{MIDNIGHT}|336=NQ|"
    ]
    floor.send(order("A", "buy", 1, "12"))
    assert screen.news() == []


def test_a_level_that_is_pushed_out_of_the_depth_is_deleted_and_comes_back_as_new():
    floor, screen = open_floor()
    floor.send(order("A", "buy", 5, "12"))
    screen.watch("CALL", depth=1)

    floor.send(order("B", "buy", 3, "13", id="better"))
    floor.send(order("A", "buy", 1, "12"))
    floor.send(by("B", "cancel_order", order="better"))

    assert screen.news() == [
        "35=X|262=v|268=2|279=2|269=0|278=NQ/CALL/B12|55=CALL|270=12|336=NQ|"
        "279=0|269=0|278=NQ/CALL/B13|55=CALL|270=13|271=3|336=NQ|",
        "35=X|262=v|268=2|279=2|269=0|278=NQ/CALL/B13|55=CALL|270=13|336=NQ|"
        "279=0|269=0|278=NQ/CALL/B12|55=CALL|270=12|271=6|336=NQ|",
    ]
    assert not any(each.is_kept for each in screen.sent)


def test_a_trade_keeps_its_id_when_it_is_adjusted_and_when_it_is_cancelled():
    floor, screen = open_floor()
    screen.watch("CALL", types="2")

    floor.send(*trade("20", 4))
    floor.send(by_operator("cancel_trade", trade=1, reason="in error"))

    assert screen.news() == [
        f"35=X|262=v|268=2|279=0|269=2|278=NQ/T1|55=CALL|270=20|271=4|{MIDNIGHT}|336=NQ|"
        f"279=1|269=2|278=NQ/T1|55=CALL|270=18.25|271=4|{MIDNIGHT}|336=NQ|",
        "35=X|262=v|268=1|279=2|269=2|278=NQ/T1|55=CALL|336=NQ|",
    ]
    assert screen.watch("CALL", id="later", kind="0") == ["35=W|262=later|55=CALL|268=0|"]


def test_indications_and_pending_crosses_come_only_to_those_who_ask_and_are_marked_not_firm():
    floor, plain = open_floor()
    curious = Screen(floor.feed)
    plain.watch("CALL")
    curious.watch("CALL", more={286: "3 5"})

    floor.send(by_operator("set_lead_market_makers", shares={"LMM": "0.3"}))
    floor.send(by("LMM", "post_indication", instrument="CALL", bid="12"), cross(10, "13"))

    assert plain.news() == []
    assert curious.news() == [
        "35=X|262=v|268=2|279=0|269=0|278=NQ/IB1|55=CALL|270=12|336=NQ|276=I|286=5|"
        "279=0|269=2|278=NQ/X1|55=CALL|270=13|271=10|336=NQ|276=I|286=3|"
        "126=19700101-00:00:25.000|"
    ]


def test_a_very_deep_book_makes_no_large_message():
    floor, screen = open_floor()
    screen.watch("CALL")

    floor.send(*[order("A", "buy", 1, str(10 + n)) for n in range(700)])

    assert [each.count("|279=0|") for each in screen.news()] == [100] * 5
    [snapshot] = screen.watch("CALL", id="again", kind="0")
    assert "|268=500|269=0|270=709|" in snapshot


@pytest.mark.parametrize(
    ("symbols", "terms", "reason", "advice"),
    [
        (["NONE"], {}, "0", "no product lists 'NONE'"),
        (["PUT", "CALL"], {}, "0", "CALL is listed in ES, NQ; name one in"),
        (["PUT"], {"product": "ES"}, "0", "ES does not list 'PUT'"),
        (["FUT"], {"product": "ES"}, "0", "FUT is a future"),
        ([], {}, "0", "at least one Symbol"),
        (["PUT"], {"id": "first"}, "1", "choose another"),
        (["PUT"], {"depth": 501}, "5", "from 1 to 500"),
        (["PUT"], {"depth": -1}, "5", "from 1 to 500"),
        (["PUT"], {"more": {266: "N"}}, "7", "send 266=Y"),
        (["PUT"], {"types": "04"}, "8", "0 (bid), 1 (offer) or 2 (trade)"),
        (["PUT"], {"product": "GE"}, "9", "nothing is published of GE"),
        (["PUT"], {"more": {286: "0"}}, "B", "may hold 3"),
    ],
)
def test_a_refusal_says_what_to_change_and_subscribes_to_nothing(symbols, terms, reason, advice):
    floor, screen = open_floor()
    floor.send(PUT, *opening("ES"), by("A", "request_quote", instrument="PUT"))
    screen.watch("CALL", id="first", product="NQ")

    [refusal] = screen.watch(*symbols, **terms)

    assert refusal.startswith(f"35=Y|262={terms.get('id', 'v')}|281={reason}|58=")
    assert advice in refusal
    floor.send(order("A", "buy", 1, "12", instrument="PUT"))
    assert screen.news() == []


def test_a_session_follows_only_so_many_symbols_and_ending_a_subscription_makes_room(monkeypatch):
    monkeypatch.setattr(requests, "MAX_SYMBOLS", 3)
    floor, screen = open_floor()
    floor.send(PUT)
    screen.watch("CALL", "PUT", id="one")

    [refusal] = screen.watch("CALL", "PUT", id="two")
    assert "281=2|58=a session may follow 3 symbols, and there is room for 1" in refusal
    assert screen.watch(id="one", kind="2") == []
    assert [each[:4] for each in screen.watch("CALL", "PUT", id="two")] == ["35=W", "35=W"]
    assert screen.watch(id="one", kind="2")[0].startswith("35=Y|262=one|58=no subscription")


def test_delisting_ends_the_whole_subscription_and_no_other():
    floor, screen = open_floor()
    floor.send(PUT)
    screen.watch("CALL", "PUT", id="both")
    screen.watch("CALL", id="call")

    floor.send(by_operator("delist", instrument="PUT"))
    floor.send(order("A", "buy", 1, "12"))

    ended, update = screen.news()
    assert ended.startswith("35=Y|262=both|281=0|58=PUT was delisted")
    assert update.startswith("35=X|262=call|")


@pytest.mark.parametrize("forged", [b"junk", b'{"type":"clock_mended","product":"NQ","seq":1}'])
def test_a_forged_record_ends_its_products_subscriptions_but_not_its_orders(forged):
    floor, screen = open_floor()
    floor.send(PUT, *opening("ES"))
    screen.watch("PUT", id="nq")
    screen.watch("CALL", id="es", product="ES")

    floor.read(forged)
    floor.send(order("A", "buy", 1, "12"), order("A", "buy", 1, "12", product="ES"))

    ended, status, update = screen.news()
    assert ended.startswith("35=Y|262=nq|58=NQ's public data is withheld")
    assert status.startswith("35=h|336=NQ|325=Y|340=0|")
    assert update.startswith("35=X|262=es|")
    assert "withheld" in screen.watch("PUT")[0]
    assert screen.ask("x", {320: "q", 559: "3", 336: "NQ"})[0].count("|560=4|") == 1
    assert floor.feed.symbols.product_of("PUT", None) == "NQ"


def test_a_client_that_is_dropped_by_a_delivery_holds_up_nobody():
    floor, screen = open_floor()
    dropped = Screen(floor.feed)
    dropped.watch("CALL")
    dropped.viewer.deliver = lambda _: dropped.viewer.leave()
    screen.watch("CALL")

    floor.send(order("A", "buy", 1, "12"), by_operator("halt"))

    assert [each[:4] for each in screen.news()] == ["35=X", "35=h"]
    assert list(floor.feed._board.viewers) == [screen.viewer]


def test_history_is_no_news_and_is_not_given_as_the_present():
    floor = Floor(is_current=False)
    screen = Screen(floor.feed)
    floor.send(*opening())

    assert screen.news() == []
    assert "ask again" in screen.watch("CALL")[0]
    assert "|340=6|58=" in screen.ask("g", {335: "s", 263: "0"})[0]
    assert "|560=4|" in screen.ask("x", {320: "q", 559: "4"})[0]
