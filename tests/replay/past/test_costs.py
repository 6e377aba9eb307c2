"""Ten times the sessions cost no more to ask about, or to start on. Records are counted."""

from contextlib import ExitStack, aclosing
from datetime import UTC, date, datetime, timedelta

import pytest

from callmarket.errors import CallmarketError
from callmarket.index.latest import latest_sessions
from callmarket.replay.past.stretches import TradeDates
from callmarket.replay.past.tailing import values_of
from callmarket.stages.jobs import JOBS
from callmarket.streams.serving.snapshots import SnapshotStore
from tests.replay.past.years import MARKER, ask, counting_reads, fill, new_exchange
from tests.streams.rigging import replayed, running_until_crash
from tests.wire_commands import by_operator, opening, trade

TRADES = 60
STAGES = {"matcher": "commands", "surveillance": "events", "publisher": "events"}
FIRST_DAY = date(2010, 7, 19)


def noon(day):
    return int(datetime(day.year, day.month, day.day, 12, tzinfo=UTC).timestamp() * 1000)


def sessions(count):
    """NQ trades daily. On its partition, GONE closed on the first day and IDLE never has."""
    definitions = [*opening(orders_need_rfq=False), *opening("GONE"), *opening("IDLE")]
    gone = [*trade("14", product="GONE"), by_operator("close_session", product="GONE")]
    log = [(each, noon(FIRST_DAY)) for each in (MARKER, *definitions, *gone)]
    for number in range(count):
        day = FIRST_DAY + timedelta(number)
        opens = [by_operator("open_session", trade_date=str(day))] if number else []
        trades = [each for _ in range(TRADES) for each in trade("14")]
        log += [(each, noon(day)) for each in (*opens, *trades, by_operator("close_session"))]
    return log


def has_saved_the_last_close(exchange, stage):
    stored = exchange.run(SnapshotStore(exchange.settings, stage, 0).read())
    topic = STAGES[stage]
    position = stored[0].unpack().header.positions[topic] if stored else 0
    return position >= len(exchange.records(topic, with_editions=True))


@pytest.fixture(scope="module")
def killed(callmarket_servers):
    """By their number of sessions. No service had the chance to stop cleanly."""
    with ExitStack() as opened:
        exchanges = {n: opened.enter_context(new_exchange(callmarket_servers)) for n in (2, 20)}
        for count, exchange in exchanges.items():
            fill(exchange, sessions(count), partitions=1)
            with ExitStack() as running:
                for job in JOBS.values():
                    running.enter_context(running_until_crash(exchange, job))
                exchange.settle(*JOBS)
                for stage in STAGES:
                    exchange.wait_until(lambda e=exchange, s=stage: has_saved_the_last_close(e, s))
        yield exchanges


def records_read(killed, question):
    """At 2 sessions and at 20. Those of the index, which are two a session, are left out."""
    totals = []
    for count, exchange in killed.items():
        last = FIRST_DAY + timedelta(count - 1)
        with counting_reads() as counts:
            ask(exchange, *question.format(last=last, trade=count * TRADES).split())
        assert counts["checkpoints"] <= 8
        totals.append(counts.total() - counts["sessions"] - counts["snapshots.matcher"])
    return totals


@pytest.mark.parametrize(
    "question",
    [
        "book NQ CALL --at 2010-07-19T13:00",
        "book GONE CALL --at 2010-07-20T13:00",
        "book IDLE CALL",
        "explain NQ 1",
        "explain NQ {trade}",
        "explain GONE 1",
        "actions --day {last}",
        "export --from {last}",
        "replay --to 2010-07-19",
        "tail events --from {last}",
        "tail market-data --from {last}",
        "audit --from {last}",
    ],
)
def test_a_question_reads_no_more_at_twenty_sessions_than_at_two(killed, question):
    few, many = records_read(killed, question)
    assert many <= 1.5 * few


def test_after_a_kill_nothing_before_the_last_close_is_replayed(killed):
    for stage in STAGES:
        with running_until_crash(killed[20], JOBS[stage]) as service:
            assert replayed(service) < TRADES


def test_the_latest_sessions_are_found_without_reading_the_earlier(killed):
    with counting_reads() as counts:
        latest = killed[20].run(latest_sessions(killed[20].settings, 0))
    assert {product: each[:2] for product, each in latest.items()} == {
        "NQ": (FIRST_DAY + timedelta(19), False),
        "GONE": (FIRST_DAY, False),
        "IDLE": (FIRST_DAY, True),
    }
    assert counts["events"] == 0


@pytest.mark.parametrize(
    ("question", "refusal"),
    [
        ("export --from 2010-07-21 --to 2010-07-20", "must not be later than --to"),
        ("audit --from 2010-07-21", "trade date of 2010-07-21 or later; the nearest is 2010-07-20"),
        ("tail events --to 2010-07-18", "of 2010-07-18 or earlier; the nearest is 2010-07-19"),
        ("replay --product GONE --from 2010-07-20", "GONE has no session"),
        ("replay --from 20/7/2010", "must be a trade date like 2010-07-19"),
        ("replay day.jsonl --from today", "a file is played whole"),
        ("tail events --follow --to today", "give it --from alone"),
        ("order NQ A none --from 2010-07-20", "no order 'none' of 'A' on those trade dates"),
        ("book NONE CALL", "'NONE' is not defined"),
    ],
)
def test_a_question_with_no_answer_says_why(killed, question, refusal):
    with pytest.raises(CallmarketError, match=refusal):
        ask(killed[2], *question.split())


def test_a_change_of_terms_holds_from_a_ranges_first_opening(killed):
    change = [
        "--no-bust",
        "row=static,width=0.25,cap=0.25",
        "--rules",
        "fair_value_valid_ms=999999999",
    ]
    whole = ask(killed[2], "replay", "--since", "2010-07-20", *change)
    assert ask(killed[2], "replay", "--from", "2010-07-20", *change) == whole
    assert len(whole) >= TRADES


def test_an_order_and_the_actions_of_a_range_are_those_of_the_whole(killed):
    exchange, last = killed[2], ["--from", "2010-07-20"]
    order = ["order", "NQ", "B", exchange.messages("events", "trade")[-1]["buy_order"]]
    assert ask(exchange, *order, *last) == ask(exchange, *order)
    assert ask(exchange, "actions", *last) == ask(exchange, "actions")[-2:]


async def test_a_range_that_is_followed_goes_on_with_what_arrives(killed):
    dates = TradeDates(date(2010, 7, 20))
    async with aclosing(values_of(killed[2].settings, "commands", dates, follow=True)) as values:
        so_far = 0
        while await anext(values):
            so_far += 1
        killed[2].send([by_operator("tick", id="later")])
        assert (so_far, b'"later"' in (await anext(values)).value) == (2 * TRADES + 2, True)
