"""The index only saves time. What is wrong in it is passed over, and the matcher makes it whole."""

import json

import pytest
from msgspec.structs import replace

from callmarket.index import chronicle, scribe
from callmarket.index.chronicle import Note
from callmarket.index.reading import partitions_of
from callmarket.index.store import file_notes, read_checkpoints, read_index
from callmarket.stages.jobs import JOBS
from tests.replay.past.years import ask, counting_reads, new_exchange
from tests.streams.rigging import remake, running_until_crash, write
from tests.wire_commands import by_operator, opening, trade


def days(price):
    commands = opening(orders_need_rfq=False)
    for day in (20, 21, 22):
        commands += [each for _ in range(20) for each in trade(price)]
        opens = by_operator("open_session", trade_date=f"2010-07-{day}")
        commands += [by_operator("close_session"), opens]
    return commands


@pytest.fixture(scope="module")
def filled(callmarket_servers):
    with new_exchange(callmarket_servers) as exchange:
        exchange.init()
        run(exchange, days("14"))
        yield exchange


def run(exchange, commands):
    exchange.send(commands)
    exchange.start("matcher", "surveillance", "ledger")
    exchange.settle()
    exchange.stop()


def answers(exchange):
    """And how many commands were read for them."""
    with counting_reads() as counts:
        found = ask(exchange, "explain", "NQ", 41), ask(exchange, "replay", "--from", "2010-07-21")
    return found, counts["commands"]


def missing(exchange):
    lines = ask(exchange, "audit")
    return [each["behind"] for each in lines if each["source"] in ("sessions", "checkpoints")]


def heal(exchange):
    with running_until_crash(exchange, JOBS["matcher"]):
        exchange.wait_until(lambda: missing(exchange) == [0, 0])


def stored(exchange):
    async def read():
        [partition] = await partitions_of(exchange.settings)
        index = await read_index(partition)
        return partition, [each async for each in read_checkpoints(partition, index.values())]

    return exchange.run(read())


def test_a_damaged_index_gives_the_same_answers_until_the_matcher_has_mended_it(filled):
    due, cost = answers(filled)
    records = filled.records("sessions")
    remake(filled, "sessions")
    damaged = records[3].replace(b'"clock":1', b'"clock":2')
    rest = [*records[:3], damaged, *records[4:], *records[5:], None, b"[]"]
    write(filled, "sessions", [(b"NQ", each) for each in rest])

    found, slow = answers(filled)
    assert (found, missing(filled)) == (due, [1, 1])
    heal(filled)
    assert answers(filled) == (due, cost)
    assert slow > 2 * cost


@pytest.mark.long
def test_lost_checkpoints_are_computed_and_then_stored_again(filled):
    due, cost = answers(filled)
    remake(filled, "checkpoints")
    write(filled, "checkpoints", [(None, b"junk")] * 2)

    assert (answers(filled)[0], missing(filled)) == (due, [0, 5])
    heal(filled)
    assert answers(filled) == (due, cost)


def test_a_ranged_audit_finds_what_is_wrong_in_its_range_and_only_there(filled):
    filled.query("UPDATE trades SET quantity = 2 WHERE trade = 21")
    [found] = ask(filled, "audit", "--from", "2010-07-20", "--to", "2010-07-20")
    assert (found["place"][-8:], found["problem"]) == ("trade 21", "quantity differs")
    trusted = {"product": "NQ", "trade_date": "2010-07-21", "seq": 129, "trade": 40, "review": 40}
    assert ask(filled, "audit", "--from", "2010-07-21")[-1] == {"type": "trusted", **trusted}
    filled.query("UPDATE trades SET quantity = 1 WHERE trade = 21")


def test_a_full_audit_trusts_no_checkpoint_and_no_milestone(filled):
    partition, checkpoints = stored(filled)
    filed, state = max(checkpoints, key=lambda each: each[0].milestone.offset)
    assert json.loads(state)["matcher"]["markets"][0]["last_trade"] == 60
    forged = state.replace(b'"last_trade":60', b'"last_trade":59')
    filled.run(file_notes(partition, [Note(filed.milestone, forged)]))
    [found] = ask(filled, "audit")
    assert "checkpoints partition 0, for NQ" in found["place"]
    assert "last_trade 59 instead of 60" in found["problem"]

    filled.run(file_notes(partition, [Note(replace(filed.milestone, clock=1), state)]))
    assert "has clock 1 instead of" in ask(filled, "audit")[0]["problem"]
    filled.run(file_notes(partition, [Note(filed.milestone, state)]))


def test_a_ranged_audit_finds_a_record_that_no_command_causes(filled):
    write(filled, "reviews", [(b"NQ", filled.records("reviews")[-1])])
    [found] = ask(filled, "audit", "--from", "2010-07-21")
    assert found["problem"] == "no command causes this record"


@pytest.mark.long
def test_the_index_and_the_snapshots_of_another_log_are_passed_over(idle_exchange):
    exchange = idle_exchange
    exchange.init()
    run(exchange, days("14"))
    remake(exchange, "commands", "events", "reviews")
    exchange.send(days("15"))

    [explained, *_], _ = answers(exchange)[0]
    assert explained["price"] == "15"


@pytest.mark.long
def test_checkpoints_that_found_no_room_are_stored_afterwards(idle_exchange, monkeypatch):
    monkeypatch.setattr(chronicle, "_MOST_WAITING_BYTES", 1)
    monkeypatch.setattr(scribe, "_LOOK_S", 0.05)
    idle_exchange.init()
    idle_exchange.start("matcher")
    idle_exchange.send(days("14"))
    idle_exchange.wait_until(lambda: missing(idle_exchange) == [0, 0])
