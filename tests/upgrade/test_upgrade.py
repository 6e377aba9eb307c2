"""An exchange that the released 0.1.0 made and filled goes on under this release."""

import json
import time
from collections import defaultdict

import httpx
import pytest

from callmarket.messages.wire import encode
from callmarket.streams.settings import Settings
from callmarket.testing.exchange import Exchange
from tests.upgrade.release import ROOT, Release
from tests.wire_commands import by, by_operator, cross, opening, order, trade

TOPICS = ("commands", "events", "reviews", "market-data")
# 0.1.0 refused each of these.
LATER = [
    {"type": "start_edition", "edition": 2},
    by_operator("mend_clock", id="m"),
    by_operator("halt"),
    by("A", "mass_quote", quotes=[]),
    order("A", "buy", 1, "10", time_in_force="ioc"),
]
HEDGE = {"instrument": "FUT", "delta": "0.5", "price": "1780"}
# It took this one, as 9 lots.
TWICE = encode(order("MAKER", "buy", 1, "9", id="twice"))[:-1] + b',"quantity":9}'
DAY = [
    *opening(cross_hold_ms=3_600_000),
    *opening("ES"),
    *trade("20"),
    *trade("14", product="ES"),
    *LATER,
    order("MAKER", "sell", 60, "15", id="first"),
    order("MAKER", "sell", 5, "15", id="second"),
    cross(10, "12"),
]
NEWER = [
    by_operator("set_price_band", width="1"),
    order("B", "buy", 1, "15", id="n1"),
    by_operator("set_limits", party="B", max_position=1),
    order("B", "buy", 1, "9", id="n1"),
    order("C", "buy", 1, "9", time_in_force="ioc", account="HOUSE"),
    by("C", "define_combination", options=[{"instrument": "CALL", "ratio": 2}], futures=[HEDGE]),
    by("C", "request_quote", instrument="NQ:C1"),
    order("C", "sell", 1, "27", "NQ:C1"),
    order("D", "buy", 1, "27", "NQ:C1"),
    by_operator("halt", instrument="FUT", operator="desk"),
    order("B", "sell", 1, "15", id="n1"),
    by_operator("delist", product="ES", instrument="CALL"),
    by_operator("amend_product", product="ES", ticks=[{"tick": "1"}]),
    by_operator("close_session", product="ES"),
    by_operator("open_session", product="ES", trade_date="2010-07-20"),
]
READER = """
import asyncio
from callmarket.client import EVENTS, MARKET_DATA, REVIEWS, MarketView, Settings, follow

async def main():
    view = MarketView()
    for channel in (EVENTS, REVIEWS, MARKET_DATA):
        read = [each async for each in follow(Settings.from_environment(), channel, forever=False)]
        print(len(read) > 3)
    for message in read:
        view.apply(message)

asyncio.run(main())
"""
FOLLOWER = """
import asyncio, sys, msgspec
from callmarket.client import EVENTS, Position, Settings, events, follow

async def main():
    position = msgspec.json.decode(sys.argv[1], type=Position)
    followed = follow(Settings.from_environment(), EVENTS, position, forever=False)
    print([each.trade async for each in followed if isinstance(each, events.Trade)])
    print(msgspec.json.encode(position).decode())

asyncio.run(main())
"""


def by_product(lines):
    grouped = defaultdict(list)
    for line in lines:
        grouped[json.loads(line).get("product"), "event_seq" in line].append(line)
    return grouped


def ask(release, token, path, command=None):
    return httpx.request(
        "GET" if command is None else "POST",
        f"{release.env['CALLMARKET_GATEWAY']}/v1/{path}",
        headers={"authorization": f"Bearer {token}"},
        json=command,
        trust_env=False,
        timeout=60,
    )


def wait_until(condition):
    while not condition():
        time.sleep(0.1)


def look(release):
    """Reads the topics and the tables, and leaves them be."""
    exchange = Exchange(Settings.from_environment(release.env))
    exchange._thread.start()
    exchange.settle("matcher", "surveillance", "publisher", "ledger")
    topics = {
        topic: [each.decode() for each in exchange.records(topic, with_editions=True)]
        for topic in TOPICS
    }
    return topics, exchange.query("SELECT * FROM trade_prices ORDER BY product, trade")


def assert_replays_to(release, log, topics):
    """As far as the topics go: a file ends by firing the cross that is still pending."""
    replayed = by_product(release.run("run", "-", input=log).splitlines())
    for key, published in by_product(topics["events"] + topics["reviews"]).items():
        assert replayed[key][: len(published)] == published


@pytest.mark.timeout(600)
def test_history_tokens_and_resting_orders_outlast_the_upgrade(tmp_path):
    old = Release.checked_out("0.1.0", tmp_path / "old", tmp_path / "data")
    new = Release(ROOT / "services", tmp_path / "data")

    with old.up("--partitions", "2"):
        lines = b"\n".join([*map(encode, DAY), TWICE]).decode()
        old.run("send", "-", "--allow-malformed", input=lines)
        maker, leaver = (old.run("token", "issue", name).strip() for name in ("MAKER", "LEAVER"))
        old.run("token", "revoke", 2)
        topics, rows = look(old)
        wait_until(lambda: ask(old, maker, "orders?product=NQ").json().get("total") == 3)
        orders = ask(old, maker, "orders?product=NQ").json()
        old_export = old.run("export")
        position = old.python("-c", FOLLOWER, "{}").stdout.splitlines()[1]
        assert sum('"malformed"' in each for each in topics["events"]) == len(LATER)

        new.run("audit")
        refusal = new.attempt("upgrade").stderr
        assert [
            name for name in ("matcher at", "ledger at", "a gateway") if name not in refusal
        ] == []
        too_early = new.attempt("mend-clock", "NQ")
        assert (too_early.returncode, "`callmarket upgrade`" in too_early.stderr) == (1, True)
        assert look(old) == (topics, rows)

    with new.up() as said:
        assert "Upgraded the exchange to edition 2" in said.read_text()
        upgraded, same_rows = look(new)
        for topic in TOPICS[1:]:
            assert [each for each in upgraded[topic] if each in topics[topic]] == topics[topic]
        assert [len(upgraded[each]) - len(topics[each]) for each in TOPICS[1:]] == [2, 0, 0]
        assert same_rows == rows
        assert ask(new, maker, "orders?product=NQ").json()["orders"] == orders["orders"]
        assert ask(new, leaver, "me").status_code == 401

        taker = new.run("token", "issue", "TAKER").strip()
        assert ask(new, taker, "commands", order("TAKER", "buy", 1, "15")).status_code == 200
        again = ask(new, maker, "commands", order("MAKER", "sell", 1, "15", id="first"))
        assert again.json()["reason"] == "duplicate_id"
        assert "not ahead" in new.attempt("mend-clock", "NQ").stderr
        quotes = [{"instrument": "CALL", "bid": "11", "bid_quantity": 5}]
        assert ask(new, maker, "commands", by("MAKER", "mass_quote", quotes=quotes)).is_success
        new.run("send", "-", input="\n".join(map(json.dumps, NEWER)))
        later, _ = look(new)
        # The future's options, the fair value and the position are all from before the marker.
        refusals = [json.loads(each).get("reason") for each in later["events"] if '"n1"' in each]
        assert refusals == ["outside_band", "over_limit", "halted"]
        assert '"legs":[' in "".join(later["reviews"])
        assert old.python("-c", READER).stdout.split() == ["True"] * 3
        assert sum('"sell_order":"first"' in each for each in later["events"]) == 1
        for release in (old, new):
            assert release.python("-c", FOLLOWER, position).stdout.startswith("[2, 3]\n")

        new.run("audit")
        assert_replays_to(new, new.run("export"), later)
        assert by_product(new.run("replay").splitlines()) == by_product(
            later["events"] + later["reviews"]
        )
        shut_out = old.attempt("matcher")
        assert (shut_out.returncode, "layout" in shut_out.stderr) == (1, True)

    assert_replays_to(new, old_export, topics)
