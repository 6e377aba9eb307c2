"""The one stage with two inputs, whose order of arrival is not logged anywhere."""

import json
from random import Random

import pytest

from callmarket.client import (
    MARKET_DATA,
    MarketView,
    SequenceBroken,
    follow,
    latest_pictures,
)
from callmarket.marketdata import publisher
from callmarket.messages.events import Event
from callmarket.messages.wire import decode_command, encode
from callmarket.replay.offline import OfflineExchange
from callmarket.stages.publisher import PublisherStage
from callmarket.streams.consuming import pictures
from callmarket.streams.serving.snapshots import Header, Snapshot, pack
from tests.effort import seeds
from tests.marketdata.public import books_of, contents
from tests.model.traffic import random_log
from tests.stages.memory import as_records, recover_from, stored
from tests.wire_commands import by_operator, opening, order, trade

CORRECTIONS = ("trade_corrected", "trade_cancelled")


@pytest.fixture(autouse=True)
def _frequent_pictures(monkeypatch):
    monkeypatch.setattr(publisher, "ROUND_UPDATES", 30)


def inputs_of(log):
    exchange, topics = OfflineExchange(), {"events": [], "reviews": []}
    for command, at in log:
        for message in exchange.apply(decode_command(encode(command)), at):
            topics["events" if isinstance(message, Event) else "reviews"].append(encode(message))
    return {topic: as_records(values) for topic, values in topics.items()}


def disputed_trade():
    cancel = by_operator("cancel_trade", trade=1, reason="in error")
    commands = [*opening(), *trade("20"), order("C", "buy", 1, "9"), cancel]
    return inputs_of((command, 0) for command in commands)


def types(messages):
    return [json.loads(encode(each))["type"] for each in messages]


def test_market_data_does_not_wait_for_surveillance():
    stage, inputs = PublisherStage(0, 1), disputed_trade()

    assert types(stage.apply("events", inputs["events"]))[-3:] == [
        "trade",
        "level_changed",
        "level_changed",
    ]
    assert types(stage.apply("reviews", inputs["reviews"])) == list(CORRECTIONS)


def test_of_trades_that_stand_only_the_operators_is_a_correction():
    undo = by_operator("review_trade", trade=2, value="20", delta="0.5")
    commands = [*opening(), *trade("14"), *trade("20"), undo, *trade("14")]
    inputs = inputs_of((command, 0) for command in commands)
    reviews = inputs["reviews"]
    verdicts = [json.loads(each.value)["type"] for each in reviews]
    assert verdicts[:3] == ["trade_stands", "trade_adjusted", "trade_stands"]

    for groups in ([reviews], [[each] for each in reviews]):
        stage = PublisherStage(0, 1)
        stage.apply("events", inputs["events"])
        published = [each for group in groups for each in stage.apply("reviews", group)]
        assert types(published) == ["trade_corrected"] * 2
        assert (published[1].trade, published[1].price) == (2, "20")


def test_a_missing_verdict_is_noticed_though_it_changed_nothing():
    inputs = inputs_of((command, 0) for command in [*opening(), *trade("14"), *trade("14")])

    with pytest.raises(SequenceBroken, match="reviews has seq 2"):
        PublisherStage(0, 1).apply("reviews", inputs["reviews"][1:])


def test_a_correction_that_comes_early_is_held_until_its_cause():
    stage, inputs = PublisherStage(0, 1), disputed_trade()

    assert stage.apply("reviews", inputs["reviews"]) == []
    assert (stage.wants("events"), stage.wants("reviews")) == (True, False)
    assert types(stage.apply("events", inputs["events"]))[-5:] == [
        "trade",
        "level_changed",
        "trade_corrected",
        "level_changed",
        "trade_cancelled",
    ]
    assert stage.wants("reviews")


@pytest.mark.parametrize("topic", ["events", "reviews"])
@pytest.mark.parametrize(("second", "found"), [(0, 1), (2, 3)])
def test_a_gap_or_a_repeat_in_either_input_stops_it_even_across_a_snapshot(topic, second, found):
    records = inputs_of((each, 0) for each in opening() + trade("14") + trade("14") + trade("14"))
    before, after = PublisherStage(0, 1), PublisherStage(0, 1)
    before.apply(topic, records[topic][:1])
    after.load(before.dump())

    with pytest.raises(SequenceBroken, match=f"{topic} has seq {found} of 'NQ' where 2 is due"):
        after.apply(topic, [records[topic][second]])


def test_an_event_from_a_later_release_is_passed_over():
    later = b'{"type":"halted","product":"NQ","at":0,"seq":2}'
    first, _, third, *_ = disputed_trade()["events"]

    published = PublisherStage(0, 1).apply("events", as_records([first.value, later, third.value]))

    assert types(published) == ["product_defined", "option_listed"]


async def run_with_crashes(inputs, random, crash_chance):
    """Read the inputs in a random order, as the runner may. Recovery raises if bytes differ."""
    stage, published, snapshots = PublisherStage(0, 1), [], []
    positions = dict.fromkeys(inputs, 0)
    eagerness = {"events": 1, "reviews": random.choice([0.05, 0.3, 5])}
    while unread := [t for t in inputs if positions[t] < len(inputs[t]) and stage.wants(t)]:
        [topic] = random.choices(unread, [eagerness[each] for each in unread])
        batch = inputs[topic][positions[topic] :][: random.choice([1, 1, 3, 10])]
        published += map(encode, stage.apply(topic, batch))
        positions[topic] += len(batch)
        if random.random() < 0.1:
            header = Header(stage.snapshot_version, dict(positions), len(published))
            snapshots.append(stored(pack(Snapshot(header, stage.dump()))))
        if random.random() < crash_chance:
            has_offsets = random.random() < 0.7
            before = stage.dump()
            if random.random() < 0.3:
                del snapshots[random.randint(0, len(snapshots)) :]
            recovered, positions = await recover_from(
                PublisherStage,
                inputs | {"market-data": as_records(published)},
                committed=positions if has_offsets else {},
                snapshots=reversed(snapshots),
            )
            stage = recovered.stage
            assert recovered.unpublished == []
            assert stage.dump() == before or not has_offsets
    return [json.loads(record) for record in published]


def without_seqs(value):
    if isinstance(value, dict):
        return {key: without_seqs(inner) for key, inner in value.items() if key != "seq"}
    return [without_seqs(inner) for inner in value] if isinstance(value, list) else value


def corrections_and_the_rest(messages):
    messages = without_seqs(messages)
    corrections = [each for each in messages if each["type"] in CORRECTIONS]
    return corrections, [each for each in messages if each["type"] not in CORRECTIONS]


@pytest.mark.parametrize("seed", seeds(10))
async def test_recovery_reproduces_what_was_published_for_any_interleaving_and_crash(seed):
    inputs, random = inputs_of(random_log(seed, 120)), Random(seed)
    calm = await run_with_crashes(inputs, random, crash_chance=0)

    crashed = await run_with_crashes(inputs, random, crash_chance=0.15)

    assert corrections_and_the_rest(crashed) == corrections_and_the_rest(calm)
    last_trades, last_seqs = {}, {}
    for message in crashed:
        product = message["product"]
        assert message["seq"] == last_seqs.get(product, 0) + 1
        last_seqs[product] = message["seq"]
        if message["type"] == "trade":
            last_trades[product] = message["trade"]
        elif message["type"] in CORRECTIONS:
            assert message["trade"] <= last_trades[product]


async def read(exchange, position=None):
    view, count = MarketView(), 0
    async for message in follow(exchange.settings, MARKET_DATA, position, forever=False):
        view.apply(message)
        count += 1
    return {name: contents(product) for name, product in view.products.items()}, view, count


async def test_on_kafka_a_late_reader_gets_every_product_from_the_last_pictures(
    exchange, monkeypatch
):
    monkeypatch.setattr(pictures, "_FIRST_WINDOW", 2)
    exchange.send([*opening("QUIET"), order("A", "buy", 5, "9", product="QUIET"), *opening()])
    exchange.send(trade("20"))
    exchange.settle()
    assert (await latest_pictures(exchange.settings)).offsets == {0: 0}
    exchange.stop("publisher")
    exchange.send([order("A", "sell", 1, f"{15 + n % 3}") for n in range(200)])
    exchange.start("publisher")
    exchange.settle()

    everything, _, all_messages = await read(exchange)
    late, view, late_messages = await read(exchange, await latest_pictures(exchange.settings))

    assert late == everything
    assert all_messages > 200
    assert late_messages <= 32
    assert books_of(view.products["QUIET"]) == {"CALL": ([("9", 5)], [])}
    assert books_of(view.products["NQ"]) == {"CALL": ([], [("15", 67), ("16", 67), ("17", 66)])}
    [correction] = exchange.messages("market-data", "trade_corrected")
    assert (correction["trade"], correction["price"]) == (1, "18.25")
