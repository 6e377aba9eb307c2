"""The audit finds what the services did not write, and takes no lag for a difference."""

import asyncio
import json
import threading

import pytest
from aiokafka import TopicPartition

from callmarket.ledger.rebuild import rebuild
from callmarket.replay.audit.auditor import audit
from callmarket.replay.audit.topics import any_difference
from callmarket.streams.connecting.clients import open_consumer
from callmarket.streams.monitoring.progress import unwatched
from callmarket.streams.topics import full_name
from tests.streams.rigging import write
from tests.wire_commands import opening, trade


@pytest.fixture
def traded(idle_exchange):
    """One trade has been sent, and no service has run."""
    idle_exchange.init()
    idle_exchange.send([*opening(), *trade("20")])
    return idle_exchange


def run_once(exchange, service):
    exchange.start(service)
    exchange.settle()
    exchange.stop()


async def agreeing_and_behind(exchange):
    found = await audit(exchange.settings)
    assert isinstance(found, list), found
    counts = {each.source: (each.agree, each.behind) for each in found}
    return [counts[source] for source in ("events", "reviews", "trades table", "reviews table")]


async def test_a_service_that_is_behind_is_no_difference(traded):
    assert await agreeing_and_behind(traded) == [(0, 10), (0, 1), (0, 1), (0, 1)]
    run_once(traded, "matcher")
    assert await agreeing_and_behind(traded) == [(10, 0), (0, 1), (0, 1), (0, 1)]
    run_once(traded, "ledger")
    assert await agreeing_and_behind(traded) == [(10, 0), (0, 1), (1, 0), (0, 1)]
    run_once(traded, "surveillance")
    assert await agreeing_and_behind(traded) == [(10, 0), (1, 0), (1, 0), (0, 1)]


async def test_audits_agree_while_trades_arrive_and_the_ledger_is_rebuilt(exchange):
    exchange.send(opening())
    has_audited = threading.Event()

    def keep_trading():
        trades = 0
        while not has_audited.is_set():
            exchange.send([command for _ in range(3) for command in trade("20")])
            trades += 3
        return trades

    trading = asyncio.create_task(asyncio.to_thread(keep_trading))
    try:
        for _ in range(3):
            rebuilding = rebuild(exchange.settings, unwatched)
            await asyncio.gather(agreeing_and_behind(exchange), rebuilding)
    finally:
        has_audited.set()
        trades = await trading
    exchange.settle()

    assert (await agreeing_and_behind(exchange))[1:] == [(trades, 0)] * 3


async def test_a_forged_event_is_found_at_the_end_and_when_real_ones_are_due(traded):
    run_once(traded, "matcher")
    [real] = traded.messages("events", "trade")
    forged = json.dumps(real | {"seq": 10, "trade": 2})
    write(traded, "events", [(b"NQ", forged.encode())])

    found = await audit(traded.settings)
    assert found.place.startswith(f"{traded.settings.prefix}.events partition 0 offset ")
    assert (found.problem, found.found) == ("no command causes this record", forged)

    traded.send(trade("14"))
    assert (await audit(traded.settings)).problem == (
        'order_accepted NQ seq 10 is due, and the record has type "trade" instead of'
        ' "order_accepted"'
    )


async def test_a_forged_review_is_found_before_surveillance_has_run(traded):
    run_once(traded, "matcher")
    write(traded, "reviews", [(b"NQ", b"\xff")])

    found = await audit(traded.settings)

    assert found.problem == "trade_adjusted NQ seq 1 is due, and the record is not a message"


async def test_an_event_is_missing_if_the_matcher_has_committed_past_its_cause(traded):
    settings = traded.settings
    async with open_consumer(settings, group_id=full_name(settings, "matcher")) as consumer:
        commands = TopicPartition(full_name(settings, "commands"), 0)
        consumer.assign([commands])
        await consumer.commit({commands: 1})

    assert (await audit(settings)).problem.startswith("edition_started is missing")


@pytest.mark.parametrize(
    ("published", "difference"),
    [
        (b'{"legs": [{"lots": 1}], "ok": true}', None),
        (b'{"ok":1,"legs":[{"lots":1}]}', "the record has ok 1 instead of true"),
        (b'{"ok":true,"legs":[{"lots":2}]}', "the record has legs.0.lots 2 instead of 1"),
        (b'{"legs":[{"lots":1}]}', "the record lacks ok"),
        (b'{"ok":true,"legs":[{"lots":1}],"more":{}}', "the record has an extra more"),
        (b'{"ok":' + b"[" * 100_000, "the record is not a message"),
        (None, "the record is not a message"),
    ],
    ids=range(7),
)
def test_messages_are_compared_field_by_field(published, difference):
    assert any_difference(published, b'{"ok":true,"legs":[{"lots":1}]}') == difference
