from random import Random

import pytest
from confluent_kafka import TopicPartition

from callmarket.stages.jobs import JOBS
from callmarket.streams.serving import snapshots
from callmarket.streams.serving.snapshots import (
    CHUNK_BYTES,
    KEPT,
    Header,
    Snapshot,
    SnapshotStore,
    pack,
)
from tests.streams.rigging import administer, replayed, running_until_crash, write
from tests.wire_commands import by, cross, opening, order, trade

TOPIC = "snapshots.matcher"


@pytest.fixture
def exchange(idle_exchange):
    idle_exchange.init()
    return idle_exchange


def store_of(exchange):
    return SnapshotStore(exchange.settings, "matcher", 0)


def stored(exchange):
    return [each.unpack() for each in exchange.run(store_of(exchange).read())]


def noise(version, chunks):
    """A snapshot that will not compress."""
    return Snapshot(Header(version, {}, 0), Random(version).randbytes(chunks * CHUNK_BYTES - 999))


def run_matcher(exchange, commands):
    """Start, work and stop. Returns how many records were replayed at the start."""
    exchange.start("matcher")
    count = replayed(exchange.services["matcher"])
    exchange.send(commands)
    exchange.settle()
    exchange.stop()
    return count


def test_a_snapshot_may_be_larger_than_any_record_and_only_the_last_three_are_kept(exchange):
    store = store_of(exchange)
    for version in range(5):
        exchange.run(store.write(noise(version, chunks=3)))

    assert stored(exchange) == [noise(version, chunks=3) for version in (4, 3, 2)]
    assert len(exchange.records(TOPIC)) == KEPT * 3


def test_snapshots_that_two_owners_write_at_once_are_both_read(exchange):
    pairs = zip(pack(noise(1, chunks=2)), pack(noise(2, chunks=2)), strict=True)
    write(exchange, TOPIC, [record for pair in pairs for record in pair])

    assert stored(exchange) == [noise(2, chunks=2), noise(1, chunks=2)]


def test_a_successor_reads_on_when_the_last_owner_deletes_old_snapshots(exchange, monkeypatch):
    write(exchange, TOPIC, pack(noise(1, chunks=1)) + pack(noise(2, chunks=1)))
    bounds = snapshots.Reader.bounds

    async def bounds_then_deletion(reader):
        found = await bounds(reader)
        name = f"{exchange.settings.prefix}.{TOPIC}"
        administer(exchange, "delete_records", [TopicPartition(name, 0, 1)])
        return found

    monkeypatch.setattr(snapshots.Reader, "bounds", bounds_then_deletion)

    assert stored(exchange) == [noise(2, chunks=1)]


def test_a_clean_stop_leaves_nothing_to_replay_and_forgets_nothing(exchange):
    exchange.start()
    queue = [order(name, "sell", 1, "14", id=name) for name in ("FIRST", "SECOND")]
    exchange.send([*opening(cross_hold_ms=600_000), *trade("13"), *queue, cross(5, "13.5")])
    exchange.settle()
    exchange.stop()

    exchange.start()
    assert {name: replayed(each) for name, each in exchange.services.items()} == dict.fromkeys(
        JOBS, 0
    )
    exchange.send([queue[0], order("B", "buy", 1, "14"), by("B", "report_trade", trade=1)])
    exchange.settle()

    assert [each["reason"] for each in exchange.messages("events", "rejected")] == ["duplicate_id"]
    assert exchange.query("SELECT trade, seller FROM trades ORDER BY 1") == [(1, "A"), (2, "FIRST")]
    assert exchange.messages("reviews")[-1]["type"] == "trade_reported"


def test_a_crash_leaves_only_the_commands_since_the_last_snapshot_to_replay(exchange):
    with running_until_crash(exchange, JOBS["matcher"], snapshot_every=200):
        exchange.send(opening() + [each for _ in range(97) for each in trade("14")])
        exchange.wait_until(lambda: stored(exchange))
        exchange.send(trade("14"))
        exchange.settle("matcher")

    assert run_matcher(exchange, trade("14")) == 2
    assert [each["trade"] for each in exchange.messages("events", "trade")] == [*range(1, 100)]


def test_a_snapshot_that_cannot_be_used_gives_way_to_an_older_one_and_then_to_the_log(exchange):
    run_matcher(exchange, opening())
    [good] = stored(exchange)
    with running_until_crash(exchange, JOBS["matcher"]):
        exchange.send(trade("14"))
        exchange.settle("matcher")

    def replayed_after(records):
        write(exchange, TOPIC, records)
        with running_until_crash(exchange, JOBS["matcher"]) as matcher:
            return replayed(matcher)

    version, [(key, chunk)] = good.header.version, pack(good)
    damaged = [(key, chunk[:-1] + bytes([chunk[-1] ^ 1]))]
    incomplete = pack(noise(version, chunks=2))[:1]
    junk = [(None, None), (b"[" * 9999, b"")]
    later_version = pack(Snapshot(Header(version + 1, {}, 0), good.state))
    ahead_of_the_log = pack(Snapshot(Header(version, {"commands": 999}, 0), good.state))
    unreadable = pack(Snapshot(good.header, b"not a state"))

    assert replayed_after(damaged + incomplete + junk + later_version) == 2
    assert replayed_after(ahead_of_the_log + unreadable) == 1 + len(opening()) + 2

    administer(
        exchange, "delete_records", [TopicPartition(f"{exchange.settings.prefix}.{TOPIC}", 0, -1)]
    )
    assert run_matcher(exchange, trade("14")) == 1 + len(opening()) + 2
    assert [each["trade"] for each in exchange.messages("events", "trade")] == [1, 2]
