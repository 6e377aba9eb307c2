"""Starting from the index gives what a replay from the start does, on random logs."""

import json
from collections import defaultdict
from datetime import date
from random import Random

import pytest

from callmarket.errors import CallmarketError
from callmarket.index.latest import latest_sessions
from callmarket.messages.commands import OpenSession
from callmarket.messages.events import SessionClosed, SessionOpened
from callmarket.messages.wire import encode
from callmarket.replay.actions import Wanted, actions
from callmarket.replay.excerpt import Excerpt
from callmarket.replay.explain.explainer import explain
from callmarket.replay.ladder import ladder, present_ladder
from callmarket.replay.log import topic_log
from callmarket.replay.offline import OfflineExchange
from callmarket.replay.past import questions
from callmarket.streams.consuming.scan import scan
from tests.replay.past.years import ask, fill, new_exchange, random_years

SEEDS = [1, *(pytest.param(seed, marks=pytest.mark.long) for seed in (2, 3, 4, 6))]
PRODUCTS = ("P0", "Q0", "P1", "Q1")


class Years:
    """An exchange that has been run and stopped, and one replay of it from the start."""

    def __init__(self, exchange, seed):
        self.exchange, self.settings, self.random = exchange, exchange.settings, Random(seed)
        self.entries = exchange.run(listed(topic_log(self.settings)))
        offline, dates, waiting = OfflineExchange(), {}, defaultdict(list)
        # Each command of a product, with its messages and its session's date.
        self.turns = []
        for entry in self.entries:
            messages = offline.apply(entry.command, entry.at)
            if (product := entry.command.product) in offline.matcher.markets:
                if isinstance(entry.command, OpenSession) and type(messages[-1]) is SessionOpened:
                    dates[product] = entry.command.trade_date
                    self.turns += [(*each, dates[product]) for each in waiting.pop(product, ())]
                if product in dates:
                    self.turns.append((entry, messages, dates[product]))
                else:
                    waiting[product].append((entry, messages))
        self.markets = offline.matcher.markets
        self.dates = sorted({day for _, _, day in self.turns})

    def whole(self, **part):
        async def log():
            for entry in self.entries:
                yield entry

        return Excerpt(log=log(), **part)

    def ranges(self):
        """One from the start, one to the end, and one that has mistyped dates on either side."""
        early, middle, late = self.dates[1], self.dates[3], self.dates[6]
        return [(None, early), (late, None), (middle, late)]

    def between(self, first, last):
        return [t for t in self.turns if (first or date.min) <= t[2] <= (last or date.max)]


@pytest.fixture(scope="module", params=SEEDS)
def years(request, callmarket_servers):
    with new_exchange(callmarket_servers) as exchange:
        fill(exchange, random_years(request.param), partitions=2)
        exchange.start()
        exchange.settle()
        exchange.stop()
        exchange.start("surveillance", "publisher", "ledger")
        exchange.settle()
        exchange.stop()
        yield Years(exchange, request.param)


async def listed(generator):
    return [each async for each in generator]


async def outcome(answer):
    try:
        return await answer
    except CallmarketError as error:
        # A restored matcher suggests its instruments in another order.
        return str(error).partition("; it has ")[0]


def flags(first, last):
    return [*(["--from", first] if first else []), *(["--to", last] if last else [])]


def by_product(messages):
    grouped = defaultdict(list)
    for message in messages:
        plain = message if isinstance(message, dict) else json.loads(encode(message))
        grouped[plain.get("product")].append(plain)
    return grouped


def test_the_logs_have_what_could_mislead_an_index(years):
    said = b"".join(encode(messages) for _, messages, _ in years.turns)
    for word in (b"clock_mended", b'"mends_date":true', b"amendment_applied"):
        assert word in said
    is_open, late_reviews = {}, 0
    for message in (each for _, messages, _ in years.turns for each in messages):
        if type(message) in (SessionOpened, SessionClosed):
            is_open[message.product] = type(message) is SessionOpened
        late_reviews += hasattr(message, "event_seq") and not is_open.get(message.product)
    assert late_reviews


async def test_a_book_is_the_same_at_any_moment(years):
    mended = [e for e in years.entries if type(e.command).__name__ == "MendClock"]
    stamped = [e for e in years.entries if e.command.product in PRODUCTS]
    for entry in [*years.random.sample(stamped, 6), *years.random.sample(mended, 4), stamped[0]]:
        product, until = entry.command.product, entry.at + years.random.choice([-1, 0, 9000])
        quick = await questions.of_moment(years.settings, product, until)
        slow = years.whole(product=product, until=until)
        assert await outcome(ladder(quick, "CALL")) == await outcome(ladder(slow, "CALL"))
    for product in PRODUCTS:
        now = await outcome(present_ladder(years.settings, product, "CALL"))
        assert now == await outcome(ladder(years.whole(product=product), "CALL"))


async def test_a_trade_is_explained_the_same_with_all_its_reviews(years):
    reviews = [m for _, messages, _ in years.turns for m in messages if hasattr(m, "event_seq")]
    disputed = [(m.product, m.trade) for m in reviews if getattr(m, "id", None)]
    with_legs = [(m.product, m.trade) for m in reviews if getattr(m, "legs", None)]
    last = years.markets["P0"].journal.last_trade
    edges = [("P0", number) for number in (0, 1, last, last + 1)]
    for product, number in [*years.random.sample(disputed, 6), *with_legs[-2:], *edges]:
        quick = await questions.of_trade(years.settings, product, number)
        slow = years.whole(product=product)
        assert await outcome(explain(quick, number)) == await outcome(explain(slow, number))


async def test_a_days_actions_are_the_same(years):
    for entry in years.random.sample(years.entries, 3):
        wanted = Wanted(day=entry.at, fair_values="each")
        quick = await questions.of_day(years.settings, entry.at, None)
        found = await listed(actions(quick, wanted))
        assert by_product(found) == by_product(await listed(actions(years.whole(), wanted)))


def test_a_range_replays_and_tails_as_that_part_of_the_whole(years):
    for first, last in years.ranges():
        due = by_product(m for _, messages, _ in years.between(first, last) for m in messages)
        assert by_product(ask(years.exchange, "replay", *flags(first, last))) == due
    for topic in ("events", "reviews"):
        tailed = by_product(ask(years.exchange, "tail", topic, *flags(first, last)))
        for product, messages in due.items():
            its = [each for each in messages if ("event_seq" in each) == (topic == "reviews")]
            assert tailed[product] == its


def test_a_range_of_commands_or_market_data_is_that_part_of_the_topic(years):
    first, last = years.ranges()[-1]
    sent = by_product(ask(years.exchange, "tail", "commands", *flags(first, last)))
    assert sent == by_product(json.loads(e.record) for e, _, _ in years.between(first, last))

    dates, due = {}, []
    for message in years.exchange.messages("market-data"):
        if message["type"] == "session_opened":
            dates[message["product"]] = date.fromisoformat(message["trade_date"])
        if first <= dates.get(message["product"], date.min) <= last:
            due.append(message)
    assert ask(years.exchange, "tail", "market-data", *flags(first, last)) == due


@pytest.mark.parametrize("which", [*(pytest.param(n, marks=pytest.mark.long) for n in (0, 1)), 2])
def test_every_range_passes_its_audit_which_says_what_it_trusted(years, which):
    first, last = years.ranges()[which]
    lines = ask(years.exchange, "audit", *flags(first, last))
    assert {each["type"] for each in lines} <= {"checked", "trusted"}
    assert first is None or lines[-1]["trade_date"] >= str(first)
    counts = {each["source"]: each for each in lines if each["type"] == "checked"}
    assert counts["commands"]["agree"] >= len(years.between(first, last))
    assert counts["trades table"]["agree"] > 0 == sum(c["behind"] for c in counts.values())


@pytest.mark.long
def test_a_full_audit_finds_every_checkpoint(years):
    counts = {each["source"]: each for each in ask(years.exchange, "audit")}
    openings = sum(type(m) is SessionOpened for _, messages, _ in years.turns for m in messages)
    assert counts["checkpoints"]["agree"] == openings + len(PRODUCTS)
    assert counts["sessions"]["behind"] == counts["checkpoints"]["behind"] == 0


def test_an_export_from_the_start_runs_and_any_other_says_why_not(years, callmarket):
    start = date(2006, 7, 10)
    lines = ask(years.exchange, "export", "--to", start, "--product", "Q0")
    end = max(e.line for e, _, _ in years.between(None, start) if e.command.product == "Q0")
    due = [t for t in years.turns if t[0].command.product == "Q0" and t[0].line <= end]
    assert lines[0]["type"] == "start_edition"
    ran = callmarket("run", "-", input="\n".join(map(json.dumps, lines))).stdout.splitlines()
    played = by_product(m for _, messages, _ in due for m in messages)["Q0"]
    assert by_product(map(json.loads, ran))["Q0"][: len(played)] == played

    first, last = years.ranges()[-1]
    head, *lines = ask(years.exchange, "export", *flags(first, last))
    assert head == {"type": "excerpt", "from": str(first), "to": str(last)}
    assert len([each for each in lines if "edition" not in each]) == len(years.between(first, last))
    refused = callmarket("run", "-", input="\n".join(map(json.dumps, [head, *lines])))
    assert (refused.returncode, refused.stdout) == (1, "")
    assert "only some trade dates" in refused.stderr


async def test_each_products_latest_session_is_found_from_just_before_its_opening(years):
    openings = {}
    async for batch in scan(years.settings, "events"):
        for record in batch.records:
            if b'"session_opened"' in record.value:
                openings[record.key.decode()] = record.offset
    latest = await latest_sessions(years.settings, 0) | await latest_sessions(years.settings, 1)

    assert latest.keys() == years.markets.keys()
    for product, market in years.markets.items():
        assert latest[product][:2] == (market.trade_date, market.is_open)
        assert 0 <= openings[product] - latest[product].offset < 30
