"""The views on real servers: they save reading, and never change an answer."""

import time
from dataclasses import replace
from itertools import islice, takewhile
from unittest.mock import patch

import msgspec
import pytest

from callmarket.errors import CallmarketError
from callmarket.status.sessions import sessions
from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.serving.snapshots import Snapshot, SnapshotStore
from callmarket.streams.topics import VIEWS, full_name
from callmarket.testing.exchange import Exchange
from callmarket.views import finding
from tests.served import Served, take_until
from tests.views.readers import known_to_all, views_reach, without_views
from tests.wire_commands import by_operator, opening, order, trade

# They are on different partitions, of two.
PRODUCTS = "NQ", "ES"


def session(product, day):
    commands = [order("A", "sell", 1, "15", product=product) for _ in range(30)]
    commands += [*trade("14", product=product), by_operator("close_session", product)]
    return [*commands, by_operator("open_session", product, trade_date=f"2010-07-{day}")]


@pytest.fixture(scope="module")
def used(callmarket_servers):
    """Two sessions have closed, and the third has an order and a trade."""
    with Exchange(replace(callmarket_servers, prefix=f"test_{time.time_ns()}")) as exchange:
        exchange.init(partitions=2)
        exchange.start("matcher", "surveillance", "publisher")
        for product in PRODUCTS:
            days = [*session(product, 20), *session(product, 21)]
            exchange.send([*opening(product, orders_need_rfq=False), *days])
        for close in exchange.wait_for("events", "session_closed", 4):
            exchange.wait_until(lambda c=close: views_reach(exchange, c["product"], c["seq"]))
        exchange.send([*trade("14"), order("A", "sell", 7, "15")])
        exchange.settle()
        yield exchange


@pytest.fixture(scope="module")
def from_the_start(used):
    with without_views():
        return used.run(known_to_all(used.settings, "NQ"))


def test_after_a_close_readers_read_only_what_came_since_and_know_the_same(used, from_the_start):
    known, read = used.run(known_to_all(used.settings, "NQ"))
    assert known == from_the_start[0]
    assert read < 20 < 400 < from_the_start[1]


def test_after_a_close_status_reads_only_what_came_since(used):
    def events_read():
        counts = [0]
        found = used.run(sessions(used.settings, lambda count, _: counts.append(count)))
        assert [(each.is_open, each.trade_date.day) for each in found] == [(True, 21)] * 2
        return counts[-1]

    used.wait_until(lambda: events_read() < 20, timeout_s=20)


def test_a_reader_that_may_not_read_the_views_reads_from_the_start(used, from_the_start):
    denied = CallmarketError("Kafka denies permission")
    with patch.object(finding.SnapshotStore, "read", side_effect=denied):
        assert used.run(known_to_all(used.settings, "NQ")) == from_the_start


def test_a_stream_resumes_from_before_the_snapshot(used):
    published = [each for each in used.messages("market-data") if each["product"] == "NQ"]
    with Served(used) as served:
        with served.operator("NQ").stream(after="start") as frames:
            *_, (old_id, _, _) = take_until(frames, ("market", "session_opened"))
        with served.operator("NQ").stream(old_id) as frames:
            public = (data for _, name, data in frames if name == "market")
            assert list(islice(public, len(published) - 4)) == published[4:]


def test_unsound_views_are_passed_over_and_the_next_publisher_makes_them_again(
    used, from_the_start
):
    async def spoil(partition):
        store = SnapshotStore(used.settings, VIEWS, partition)
        header, views = (await store.read())[0].unpack()
        marks = {topic: mark._replace(checksum=1) for topic, mark in header.marks.items()}
        await store.write(Snapshot(msgspec.structs.replace(header, marks=marks), views))
        await store.write(Snapshot(msgspec.structs.replace(header, version=99), views))
        await store.write(Snapshot(msgspec.structs.replace(header, positions={}), b"{}\nnone"))

    used.stop("publisher")
    for partition in range(2):
        used.run(spoil(partition))
    assert used.run(known_to_all(used.settings, "NQ")) == from_the_start

    used.start("publisher")
    used.wait_until(lambda: all(views_reach(used, product, 1) for product in PRODUCTS))
    assert used.run(known_to_all(used.settings, "NQ")) == (from_the_start[0], 0)


@pytest.mark.long
def test_a_stream_that_goes_back_over_a_forgery_withholds_it(used):
    async def forge():
        value = b'{"type":"trading_halted","product":"NQ","at":1,"seq":99999}'
        async with open_producer(used.settings) as producer:
            await producer.send_and_wait(full_name(used.settings, "market-data"), value, b"NQ")

    used.run(forge())
    used.send([order("A", "sell", 1, "16")])
    used.settle()
    used.stop("publisher")
    with Served(used) as served:
        desk = served.operator("NQ")
        assert desk.get("market").status_code == 200
        url = f"{served.url}/v1/stream?product=NQ&after=start"
        with served.http.stream("GET", url, headers=desk.headers) as response:
            before = takewhile(lambda line: "market_withheld" not in line, response.iter_lines())
            assert not any("trading_halted" in line for line in before)
