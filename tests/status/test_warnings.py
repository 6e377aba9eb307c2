"""A stopped clock, a stalled partition and a forgotten session show, and each has a way out."""

import json
from datetime import date

import pytest
from confluent_kafka import Producer

from callmarket.errors import CallmarketError
from callmarket.projections.session import SessionState
from callmarket.replay.audit.auditor import audit
from callmarket.status.sessions import Standing, standings
from callmarket.status.warnings import about_product, about_topics
from callmarket.streams.clock import now_ms
from callmarket.streams.monitoring.progress import unwatched
from tests.streams.rigging import administer, configure, metric
from tests.wire_commands import by, cross, opening, order, trade

DAY_MS = 86_400_000


def reasons(exchange):
    found = exchange.run(standings(exchange.settings, unwatched))
    return [each.reason for standing in found for each in about_product(standing, now_ms())]


def test_a_stamp_from_next_year_is_noticed_and_mended_and_replays_the_same(exchange, callmarket):
    matcher = exchange.services["matcher"]
    exchange.send(opening(cross_hold_ms=50, cross_expose_ms=50))
    configure(exchange, "commands", "message.timestamp.after.max.ms", str(2**63 - 1))
    configure(exchange, "commands", "message.timestamp.type", "CreateTime")
    producer = Producer({"bootstrap.servers": exchange.settings.kafka})
    topic, ahead = f"{exchange.settings.prefix}.commands", now_ms() + 365 * DAY_MS
    producer.produce(topic, b'{"type":"tick","product":"NQ"}', timestamp=ahead)
    assert producer.flush(30) == 0
    assert [each.reason for each in exchange.run(about_topics(exchange.settings))] == [
        "unfit_topic"
    ]
    configure(exchange, "commands", "message.timestamp.type", "LogAppendTime")

    assert "clock_ahead" in reasons(exchange)
    exchange.wait_until(lambda: (metric(matcher, "clock_ahead_seconds", product="NQ") or 0) > 3e7)
    assert 0 < metric(matcher, "session_open_seconds", product="NQ") < 3600
    exchange.send([by("A", "request_quote", instrument="CALL"), cross(10, "14")])
    exchange.settle()
    assert exchange.messages("events", "cross_exposed") == []

    mended = callmarket("mend-clock", "NQ", "--operator", "ada", env=exchange.env)

    assert (mended.returncode, "NQ's clock went back" in mended.stderr) == (0, True)
    assert sum(b'"operator":"ada"' in each for each in exchange.records("commands")) == 1
    [completed] = exchange.wait_for("events", "cross_completed")
    assert completed["at"] < now_ms() + DAY_MS
    exchange.wait_until(lambda: metric(matcher, "clock_ahead_seconds", product="NQ") < 10)
    assert "clock_ahead" not in reasons(exchange)
    exchange.send([order("A", "buy", 3, "10")])
    exchange.settle()
    assert isinstance(exchange.run(audit(exchange.settings)), list)
    log = callmarket("export", env=exchange.env).stdout
    replayed = [json.loads(line) for line in callmarket("run", "-", input=log).stdout.splitlines()]
    assert [m for m in replayed[1:] if "event_seq" not in m] == exchange.messages("events")
    book = callmarket("book", "NQ", "CALL", "--at", now_ms(), "--file", "-", input=log)
    assert json.loads(book.stdout)["lots"] == 3


def test_an_open_transaction_shows_in_the_metrics_and_is_named(idle_exchange):
    exchange = idle_exchange
    exchange.init()
    exchange.start("matcher")
    matcher, place = exchange.services["matcher"], {"topic": "commands", "partition": "0"}
    name = f"{exchange.settings.prefix}-forgetful"
    producer = Producer({"bootstrap.servers": exchange.settings.kafka, "transactional.id": name})
    producer.init_transactions()
    producer.begin_transaction()
    producer.produce(f"{exchange.settings.prefix}.commands", b"{}")
    producer.flush()
    exchange.send([*opening(), *trade("14")])

    [warning] = exchange.run(about_topics(exchange.settings))

    assert f"transactional id '{name}'" in warning.detail
    assert "offset 1 of test_" in warning.detail
    exchange.wait_until(lambda: (metric(matcher, "stalled_seconds", **place) or 0) > 1)
    assert metric(matcher, "lag_offsets", **place) == 9
    producer.abort_transaction()
    exchange.wait_for("events", "trade")
    exchange.wait_until(lambda: metric(matcher, "stalled_seconds", **place) == 0)
    assert exchange.run(about_topics(exchange.settings)) == []


def warnings(is_open, opened_at, expiry):
    now = 20_000 * DAY_MS + 1  # 2024-10-04
    state = SessionState(is_open, date(2024, 10, 1), now - opened_at, now)
    standing = Standing("P", 0, state, {"CALL": date(2024, 10, expiry)})
    return [each.reason for each in about_product(standing, now)]


def test_a_session_is_warned_of_after_a_day_or_once_an_option_has_expired():
    assert warnings(True, opened_at=DAY_MS, expiry=4) == []
    assert warnings(True, opened_at=DAY_MS + 1, expiry=4) == ["long_session"]
    assert warnings(True, opened_at=5, expiry=3) == ["expired_options"]
    assert warnings(False, opened_at=9 * DAY_MS, expiry=1) == []


def test_a_topic_that_is_missing_or_would_forget_revocations_is_named(idle_exchange):
    exchange = idle_exchange
    exchange.init()
    configure(exchange, "revocations", "retention.ms", "60000")
    [warning] = exchange.run(about_topics(exchange.settings))
    assert "revocations has retention.ms=60000" in warning.detail
    with pytest.raises(CallmarketError, match="revocations has retention"):
        exchange.init()

    configure(exchange, "revocations", "retention.ms", "-1")
    administer(exchange, "delete_topics", [f"{exchange.settings.prefix}.snapshots.matcher"])
    with pytest.raises(CallmarketError, match=r"has no .*snapshots\.matcher"):
        exchange.wait_until(lambda: exchange.run(about_topics(exchange.settings)))
