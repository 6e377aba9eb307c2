import asyncio
import json
import time

import pytest

from callmarket.stages.jobs import JOBS
from callmarket.streams.consuming.scan import end_offsets
from callmarket.streams.serving.outbox import Outbox
from tests.streams.rigging import metric, running_until_crash, write
from tests.wire_commands import by_operator, opening, order


@pytest.mark.long
def test_one_command_may_yield_a_hundred_thousand_events(exchange):
    exchange.send(opening() + [order("A", "sell", 1, "14") for _ in range(100_000)])
    exchange.settle()
    [before] = exchange.run(end_offsets(exchange.settings, "events")).values()

    exchange.send([by_operator("close_session")])
    exchange.settle()

    # The cancellations, `session_closed`, and the marker of just one transaction.
    assert exchange.run(end_offsets(exchange.settings, "events")) == {0: before + 100_002}
    assert exchange.query("SELECT last_seqs::text FROM offsets WHERE topic = 'events'") == [
        (json.dumps({"NQ": len(opening()) + 200_001}),)
    ]
    assert [metric(each, "reconnections_total") for each in exchange.services.values()] == [0] * 4


@pytest.mark.long
def test_a_backlog_stays_in_kafka_while_commits_are_held_up(idle_exchange, monkeypatch):
    exchange, backlog = idle_exchange, 120_000
    exchange.init()
    write(exchange, "commands", [(None, b"")] * backlog)
    may_commit, commit = asyncio.Event(), Outbox._commit

    async def held_commit(outbox):
        await may_commit.wait()
        await commit(outbox)

    monkeypatch.setattr(Outbox, "_commit", held_commit)
    with running_until_crash(exchange, JOBS["matcher"]) as matcher:

        def applied():
            return metric(matcher, "rejections_total", reason="malformed") or 0

        def has_paused():
            before = applied()
            time.sleep(0.5)
            return 0 < before == applied()

        exchange.wait_until(has_paused)
        # Eight batches of 900 kB, at over 100 bytes a rejection.
        assert applied() < 72_000

        async def release():
            may_commit.set()

        exchange.run(release())
        exchange.settle("matcher")
        assert applied() == backlog
