"""A standby follows what it would take over, and a takeover then replays only the tail."""

import asyncio
import json
from contextlib import ExitStack, contextmanager
from itertools import cycle
from threading import Event
from unittest.mock import patch

import pytest
from msgspec import structs
from structlog.testing import capture_logs

from callmarket.messages.events import Trade
from callmarket.stages.jobs import JOBS
from callmarket.stages.matcher import MatcherStage
from callmarket.streams.consuming.scan import end_offsets
from callmarket.streams.serving import recovery
from callmarket.streams.serving.lease import Lease
from callmarket.streams.serving.members import next_in_line_for
from callmarket.streams.serving.recovery import HistoryDiffers
from callmarket.streams.serving.service import Service, ServiceOptions, job_of
from tests.faults.checker import problems
from tests.faults.history import read_history
from tests.stages.memory import Record
from tests.streams.rigging import metric, replayed, running_until_crash, write
from tests.wire_commands import opening, order, trade

STAGES = ("matcher", "surveillance", "publisher")


@pytest.fixture
def exchange(idle_exchange):
    idle_exchange.init()
    idle_exchange.send([*opening(), *trade("14"), order("A", "sell", 3, "15")])
    return idle_exchange


@contextmanager
def owner_and_standby(exchange, job, **options):
    """Gives the standby, and a function that crashes the owner and waits for the takeover."""
    with ExitStack() as owning:
        owning.enter_context(running_until_crash(exchange, job))
        exchange.settle(job.name)
        with running_until_crash(exchange, job, **options) as standby:

            def crash():
                owning.close()
                exchange.wait_until(lambda: replayed(standby) is not None)

            yield standby, crash


def wait_until_level(exchange, standby, name):
    """Until it has applied all that the owner has."""
    job, looks = JOBS[name], []
    exchange.settle(name)
    note = standby.metrics.standby_lag.labels

    def counting(topic, partition):
        looks.append(topic)
        return note(topic, partition)

    standby.metrics.standby_lag.labels = counting
    # The second look began after the owner had settled, and the third follows its catching up.
    exchange.wait_until(lambda: looks.count(job.outputs[0]) >= 3)
    assert metric(standby, "standby_lag_offsets", topic=job.outputs[0], partition="0") <= 1


def events_of(logs):
    return [each["event"] for each in logs]


@pytest.mark.long
def test_each_stage_takes_over_with_nothing_to_replay_and_carries_on_the_same(exchange):
    exchange.start("ledger")
    for name in STAGES:
        with owner_and_standby(exchange, JOBS[name]) as (standby, crash):
            exchange.send(trade("14"))
            exchange.settle(*STAGES[: STAGES.index(name)], name)
            wait_until_level(exchange, standby, name)
            assert metric(standby, "commit_seconds_count") == 0

            crash()

            assert replayed(standby) == 0
            assert metric(standby, "standby_lag_offsets", topic="events", partition="0") is None
            exchange.send([order("B", "buy", 1, "15")])
            exchange.settle(*STAGES[: STAGES.index(name)], name)
        exchange.start(name)
    exchange.settle()

    assert [each["price"] for each in exchange.messages("events", "trade")].count("15") == 3
    assert problems(read_history(exchange.settings, 1, acknowledged=[])) == []


def test_a_standby_never_fences_the_owner(exchange):
    exchange.start("matcher")
    with running_until_crash(exchange, JOBS["matcher"]) as standby:
        wait_until_level(exchange, standby, "matcher")
        exchange.send(trade("14"))
        wait_until_level(exchange, standby, "matcher")

    assert metric(exchange.services["matcher"], "reconnections_total") == 0
    assert exchange.records("snapshots.matcher") == []


@pytest.mark.long
def test_with_the_flag_off_a_takeover_replays_all_since_the_snapshot(exchange):
    with owner_and_standby(exchange, JOBS["matcher"], warm_standby=False) as (standby, crash):
        crash()

        assert replayed(standby) == len(exchange.records("commands", with_editions=True))


class OtherRules(MatcherStage):
    def apply(self, topic, records):
        events = super().apply(topic, records)
        return [structs.replace(e, quantity=99) if type(e) is Trade else e for e in events]


def test_a_standby_that_computes_otherwise_says_so_and_refuses_only_when_it_takes_over(exchange):
    with capture_logs() as logs, running_until_crash(exchange, JOBS["matcher"]):
        exchange.settle("matcher")
        standby = exchange.run(started(job_of(OtherRules), exchange.settings))
        exchange.wait_until(lambda: "standby is cold" in events_of(logs))
        assert not standby.done()
    exchange.wait_until(standby.done)

    with pytest.raises(HistoryDiffers, match="recomputed as 99"):
        standby.result()


async def started(job, settings):
    return asyncio.create_task(Service(job, settings, ServiceOptions()).run())


def fall_behind(exchange, standby):
    """It keeps its state, and reads no more."""
    [(follower, task)] = standby._standby._following.values()
    task.get_loop().call_soon_threadsafe(follower.finish)
    exchange.wait_until(task.done)


def test_a_standby_that_is_behind_replays_the_tail(exchange):
    with owner_and_standby(exchange, JOBS["matcher"]) as (standby, crash):
        wait_until_level(exchange, standby, "matcher")
        fall_behind(exchange, standby)
        exchange.send(trade("14"))
        exchange.settle("matcher")

        crash()

        assert replayed(standby) == 2


@pytest.mark.long
def test_a_standby_that_is_far_behind_takes_the_newer_snapshot(exchange, monkeypatch):
    monkeypatch.setattr(recovery, "_FAR_BEHIND", 10)
    exchange.start("matcher")
    with running_until_crash(exchange, JOBS["matcher"]) as standby:
        wait_until_level(exchange, standby, "matcher")
        fall_behind(exchange, standby)
        exchange.send([each for _ in range(100) for each in trade("14")])
        exchange.settle()
        exchange.stop()
        exchange.wait_until(lambda: replayed(standby) is not None)

        assert replayed(standby) == 0


@pytest.mark.long
def test_a_forged_record_in_the_tail_is_judged_by_a_recovery_from_the_start(exchange):
    exchange.start("matcher", "surveillance")
    exchange.settle()
    with capture_logs() as logs, owner_and_standby(exchange, JOBS["publisher"]) as (standby, crash):
        wait_until_level(exchange, standby, "publisher")
        fall_behind(exchange, standby)
        write(exchange, "market-data", [(b"NQ", json.dumps({"type": "forged"}).encode())])

        crash()

        assert "standby's state passed over" in events_of(logs)
        assert metric(standby, "foreign_records", topic="market-data") == 1


def test_a_publishers_standby_does_not_guess_the_order_of_a_half_visible_commit(
    exchange, monkeypatch
):
    end_of, hidden_from = Lease.end_of, []

    async def none_yet(*_):
        return 0

    async def as_far_as_visible(lease, topic):
        end = await end_of(lease, topic)
        return (
            min([end, *hidden_from]) if topic == "market-data" and lease.member._group_id else end
        )

    monkeypatch.setattr(Lease, "end_of", as_far_as_visible)
    exchange.start("matcher")
    exchange.send(trade("2"))
    exchange.settle()
    with capture_logs() as logs, owner_and_standby(exchange, JOBS["publisher"]) as (standby, _):
        wait_until_level(exchange, standby, "publisher")
        hidden_from += exchange.run(end_offsets(exchange.settings, "market-data")).values()
        # A correction comes first, and then what a later event causes. Both show at one look.
        with patch.object(Lease, "committed", none_yet):
            exchange.start("surveillance")
            exchange.settle("surveillance", "publisher")
            exchange.send([order("B", "buy", 1, "9")])
            exchange.settle("matcher", "publisher")
        wait_until_level(exchange, standby, "publisher")
        hidden_from.clear()
        wait_until_level(exchange, standby, "publisher")

    assert len(exchange.messages("market-data", "trade_corrected")) == 1
    assert "standby is cold" not in events_of(logs)


def replayed_to_get_warm(logs):
    return [each["replayed"] for each in logs if each["event"] == "standby is warm"]


@pytest.mark.long
def test_a_standby_keeps_its_state_while_kafka_is_away(exchange, monkeypatch):
    async def silence(*_):
        monkeypatch.undo()
        raise TimeoutError

    with capture_logs() as logs, owner_and_standby(exchange, JOBS["matcher"]):
        exchange.wait_until(lambda: replayed_to_get_warm(logs))
        monkeypatch.setattr(Lease, "end_of", silence)
        exchange.wait_until(lambda: len(replayed_to_get_warm(logs)) == 2)

    assert replayed_to_get_warm(logs) == [len(exchange.records("commands", with_editions=True)), 0]


@pytest.mark.long
def test_a_standby_that_has_fallen_far_behind_goes_on_from_a_snapshot(exchange, monkeypatch):
    monkeypatch.setattr(recovery, "_FAR_BEHIND", 10)
    is_held, may_go_on, committed = Event(), Event(), Lease.committed

    async def held(*arguments):
        is_held.set()
        await asyncio.to_thread(may_go_on.wait, 60)
        return await committed(*arguments)

    exchange.start("matcher", options=ServiceOptions(snapshot_every=150))
    with capture_logs() as logs, running_until_crash(exchange, JOBS["matcher"]):
        exchange.wait_until(lambda: replayed_to_get_warm(logs))
        monkeypatch.setattr(Lease, "committed", held)
        exchange.wait_until(is_held.is_set)
        exchange.send([each for _ in range(100) for each in trade("14")])
        exchange.wait_until(lambda: "snapshot written" in events_of(logs))
        may_go_on.set()
        exchange.wait_until(lambda: len(replayed_to_get_warm(logs)) == 2)

    assert replayed_to_get_warm(logs)[1] < 100


def test_a_standby_keeps_the_index_notes_of_one_day_only():
    stage, hours = MatcherStage(0, 1), [0, 1, 30, 31, 50]
    [definition, *_] = commands = opening()
    [start] = [each for each in commands if each["type"] == "open_session"]
    turns = cycle([start, {"type": "close_session", "product": "NQ"}])
    timed = enumerate([(definition, 0), *zip(turns, hours, strict=False)])
    records = [Record(n, json.dumps(each).encode(), hour * 3_600_000) for n, (each, hour) in timed]
    stage.apply("commands", records)

    stage.shed()

    assert [each.milestone.at // 3_600_000 for each in stage.chronicle.notes] == [30, 31, 50]


@pytest.mark.parametrize("partitions", [1, 2, 3, 5, 32])
def test_whoever_fails_each_partition_goes_to_one_who_has_it_or_follows_it(partitions):
    for members in range(2, 2 * partitions + 3):
        owned = [set(range(place, partitions, members)) for place in range(members)]
        followed = [next_in_line_for(place, members, partitions) for place in range(members)]
        for failed in range(members):
            left = [place for place in range(members) if place != failed]
            for partition in range(partitions):
                heir = left[partition % len(left)]
                assert partition in owned[heir] | followed[heir]
        share = -(-partitions // (members - 1))
        assert all(len(each) <= 2 * share for each in followed)
        assert not any(ours & theirs for ours, theirs in zip(owned, followed, strict=True))
