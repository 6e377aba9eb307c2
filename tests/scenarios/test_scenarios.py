"""Each file in commands/ gives what its namesake in expected/ lists: those types and fields."""

import json
from collections import defaultdict
from pathlib import Path

import pytest

from callmarket.files.command_file import read_command_file
from callmarket.messages.wire import encode
from callmarket.replay.offline import run
from tests.model.comparison import assert_same

HERE = Path(__file__).parent
EVENTS = {"rejected", "combination_defined", "quote_requested", "trade"}
EVENTS |= {"order_accepted", "order_replaced", "order_cancelled"}
EVENTS |= {"cross_entered", "cross_exposed", "cross_completed"}
EVENTS |= {"mass_quote_accepted", "protection_tripped", "timeout_expired"}
REVIEWS = {"trade_stands", "trade_adjusted", "trade_flagged", "trade_unchecked"}
REVIEWS |= {"trade_reported", "trade_cancelled", "review_refused"}


def by_product_and_topic(messages):
    streams = defaultdict(list)
    for message in messages:
        if message["type"] in EVENTS | REVIEWS:
            streams[message.get("product"), message["type"] in REVIEWS].append(message)
    return streams


@pytest.mark.parametrize("name", sorted(path.name for path in (HERE / "expected").iterdir()))
def test_a_scenario_gives_its_expected_messages(name):
    messages = run(read_command_file(HERE / "commands" / name))
    published = by_product_and_topic(json.loads(encode(message)) for message in messages)
    lines = (HERE / "expected" / name).read_text().splitlines()
    expected = by_product_and_topic(map(json.loads, lines))
    assert published.keys() == expected.keys()
    for stream in expected:
        assert_same(published[stream], expected[stream])
