import re
import socket
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest

from callmarket.frontend.feed import Feed
from callmarket.projections import activity
from tests.served import Served, take_until
from tests.wire_commands import by_operator, trade

END = [("market", "session_closed"), ("review", "trade_cancelled"), ("market", "trade_cancelled")]


def by_name(frames):
    return {
        wanted: [data for _, name, data in frames if name == wanted]
        for wanted in ("event", "review", "market")
    }


def test_a_stream_carries_on_from_a_reading_and_a_review_follows_its_trade(served, product):
    fund, maker = served.participant("FUND", product), served.participant("MAKER", product)
    other = served.participant("FUND", served.open_product())
    market = fund.read("market")
    other.order("buy", 1, "13")
    maker.order("sell", 5, "30")
    fund.order("buy", 5, "30")

    with fund.stream(after=market["event_id"]) as frames:
        taken = take_until(frames, ("review", "trade_adjusted"), ("market", "trade_corrected"))

    assert [data["type"] for _, name, data in taken if name != "market"] == [
        "order_accepted",
        "trade",
        "trade_adjusted",
    ]
    assert [data["type"] for data in by_name(taken)["market"]] == [
        "level_changed",
        "trade",
        "level_changed",
        "trade_corrected",
    ]
    [shown] = fund.read("market")["tape"]
    assert (shown["traded_price"], shown["price"], shown["status"]) == ("30", "18.25", "adjusted")


@pytest.mark.parametrize("is_expected", [True, False])
def test_a_lone_stream_misses_nothing_and_reads_kafka_only_if_it_comes_late(
    served, product, monkeypatch, is_expected
):
    monkeypatch.setattr("callmarket.gateway.partition._EXPECTED_S", 3600 * is_expected)
    rereads, reader_at = [], Feed._reader_at
    monkeypatch.setattr(Feed, "_reader_at", lambda *at: rereads.append(at) or reader_at(*at))
    with Served(served.exchange) as unwatched:
        buyer = unwatched.participant("B", product)
        start = buyer.read("market")["event_id"]
        accepted = buyer.order("buy", 1, "13")

        with buyer.stream(start) as frames:
            taken = take_until(frames, ("event", "order_accepted"), ("market", "level_changed"))

    assert [data for _, name, data in taken if name == "event"] == [accepted]
    assert bool(rereads) != is_expected


def test_resuming_from_any_id_misses_and_repeats_nothing_even_after_a_restart(
    served, product, monkeypatch
):
    # Both so small that old records must come from Kafka, and old trades' parties from Postgres.
    monkeypatch.setattr(activity, "_PARTIES_KEPT", 1)
    with Served(served.exchange, recent_records=1) as forgetful:
        buyer, operator = forgetful.participant("B", product), forgetful.operator(product)
        with buyer.stream() as frames:
            start = buyer.stream_start
            for price in ("13", "30", "14"):
                served.exchange.send(trade(price, product=product))
                operator.read("trades", lambda found, p=price: found and found[0]["price"] == p)
            operator.send("cancel_trade", trade=1, reason="error")
            operator.send("close_session")
            whole = take_until(frames, *END)
        with buyer.stream(start) as frames:
            assert by_name([next(frames) for _ in whole]) == by_name(whole)

        forgetful.stop()
        forgetful.start()
        for cut in range(1, len(whole), 4):
            with buyer.stream(whole[cut - 1][0], after="start") as frames:
                rest = [next(frames) for _ in whole[cut:]]
            assert by_name(whole[:cut] + rest) == by_name(whole)

    # A round of pictures comes each minute, and so may fall within this test.
    news = [frame for frame in whole if frame[2]["type"] != "picture"]
    assert [len(each) for each in by_name(news).values()] == [6, 4, 12]


@pytest.mark.parametrize(
    ("last_id", "status"), [("1-2", 400), ("x", 400), ("9" * 30 + "-0-0", 400), ("0-0-999999", 409)]
)
def test_an_id_that_no_stream_gave_is_refused(served, product, last_id, status):
    assert served.operator(product).get("stream", after=last_id).status_code == status


def test_a_reader_that_reads_nothing_is_dropped_and_others_go_on(served):
    with Served(served.exchange, stall_s=0.3) as impatient, socket.socket() as stalled:
        product = impatient.open_product()
        operator, address = impatient.operator(product), urlsplit(impatient.url)
        stalled.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
        stalled.connect((address.hostname, address.port))
        stalled.sendall(
            f"GET /v1/stream?product={product} HTTP/1.1\r\nHost: gateway\r\n"
            f"Authorization: Bearer {operator.token}\r\n\r\n".encode()
        )
        served.exchange.wait_until(lambda: impatient.metric("callmarket_streams") == 1)
        bulky = by_operator("cancel_trade", product, trade=1, reason="x" * 60_000)

        for _ in range(20):
            if not impatient.metric("callmarket_stalls_total"):
                served.exchange.send([bulky] * 20)
                operator.send("set_fair_value", instrument="CALL", value="13", delta="0.3")

        served.exchange.wait_until(lambda: impatient.metric("callmarket_streams") == 0)
        assert impatient.metric("callmarket_stalls_total") == 1
        assert operator.get("market").status_code == 200


def test_heartbeats_keep_a_readers_place_through_history_that_it_may_not_see(
    served, product, monkeypatch
):
    monkeypatch.setattr("callmarket.gateway.stream._HEARTBEAT_S", 0)
    stranger = served.participant("STRANGER", product)

    with stranger.stream(after="start") as frames:
        first_id, name, _ = next(frames)

    events_end = first_id.split("-")[0]
    assert (name, stranger.stream_start) == ("market", "0-0-0")
    assert int(events_end) > 0
    assert re.search(rf"id: {events_end}-0-0-\d+event: heartbeat", stranger.seen)


def test_streams_in_step_say_what_each_would_have_read_alone(served, product):
    buyer, seller = served.participant("BUYER", product), served.participant("SELLER", product)
    operator, elsewhere = (
        served.operator(product),
        served.participant("BUYER", served.open_product()),
    )
    callers = [buyer, buyer, seller, served.participant("STRANGER", product), operator]
    with ExitStack() as opened:
        streams = [(opened.enter_context(each.stream()), each.stream_start) for each in callers]
        for price in ("14", "30"):
            elsewhere.order("buy", 1, price)
            seller.order("sell", 2, price)
            buyer.order("buy", 2, price)
        buyer.send("report_trade", trade=1)
        served.exchange.settle()
        operator.send("close_session")
        live = [take_until(frames, ("market", "session_closed")) for frames, _ in streams]

    for caller, (_, start), heard in zip(callers, streams, live, strict=True):
        with caller.stream(start) as frames:
            again = take_until(frames, ("market", "session_closed"))
        assert by_name(heard) == by_name(again)
    reviews = [sum(name == "review" for _, name, _ in heard) for heard in live]
    assert reviews == [3, 3, 2, 0, 3]
