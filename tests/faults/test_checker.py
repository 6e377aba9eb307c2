"""The checker passes a sound history, and fails each kind of damage."""

import json
from copy import deepcopy
from itertools import islice

import pytest

from tests.faults.checker import offline_run, problems, rows_of
from tests.faults.history import History
from tests.faults.load import commands


@pytest.fixture(scope="module")
def sound():
    sent = list(islice(commands(seed=1), 400))
    records = [(json.dumps(each).encode(), 20 * number) for number, each in enumerate(sent)]
    topics = offline_run(records)
    return History([each["id"] for each in sent], records, topics, rows_of(topics))


@pytest.fixture
def history(sound):
    return deepcopy(sound)


def lose(items, index):
    del items[index]


def double(items, index):
    items.insert(index, items[index])


def test_a_sound_history_has_no_problem(history):
    assert problems(history) == []


@pytest.mark.parametrize(("damage", "times"), [(lose, 0), (double, 2)])
def test_an_answer_that_is_lost_or_doubled(history, damage, times):
    events = history.topics["events"]
    damage(events, [each.get("id") for each in events].index("k100"))

    answers, sequence, difference = problems(history)

    assert answers == f"command k100 was answered {times} times"
    assert sequence.startswith("events has seq ")
    assert "where an offline run has" in difference


@pytest.mark.parametrize("damage", [lose, double])
@pytest.mark.parametrize("topic", ["events", "reviews", "market-data"])
def test_a_last_message_that_is_lost_or_doubled(history, topic, damage):
    damage(history.topics[topic], -1)

    assert any(each.startswith(topic) and "offline run" in each for each in problems(history))


@pytest.mark.parametrize(("damage", "verb"), [(lose, "lacks"), (double, "has an extra")])
@pytest.mark.parametrize("table", ["trades", "futures_legs", "reviews", "adjustments"])
def test_a_row_that_is_lost_or_doubled(history, table, damage, verb):
    row = history.tables[table][0]
    damage(history.tables[table], 0)

    assert problems(history) == [f"table {table} {verb} {row}"]


def test_a_command_that_kafka_acknowledged_and_lost(history):
    history.acknowledged.append("gone")

    assert problems(history) == ["command gone was answered 0 times"]
