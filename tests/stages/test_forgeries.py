"""The publisher recovers past what another program wrote, and not past a change of its own."""

import json

import pytest

from callmarket.messages.wire import encode
from callmarket.stages.matcher import MatcherStage
from callmarket.stages.publisher import PublisherStage
from callmarket.stages.surveillance import SurveillanceStage
from callmarket.streams.serving.recovery import HistoryDiffers
from tests.stages.memory import as_records, recover_from
from tests.wire_commands import by_operator, opening, order, trade


def outputs(stage, topic, records):
    return [encode(message) for message in stage.apply(topic, records)]


def published():
    """A correction, and then an order: so the topic's order is not that of `events` alone."""
    day = [*opening(), *trade("14"), by_operator("cancel_trade", trade=1, reason="")]
    commands = as_records(map(encode, [*day, order("A", "buy", 1, "10")]))
    events = as_records(outputs(MatcherStage(0, 1), "commands", commands))
    reviews = as_records(outputs(SurveillanceStage(0, 1), "events", events))
    publisher = PublisherStage(0, 1)
    turns = [("events", events[:-1]), ("reviews", reviews), ("events", events[-1:])]
    public = [each for turn in turns for each in outputs(publisher, *turn)]
    return {"events": events, "reviews": reviews}, public


def altered(record, **fields):
    return encode(json.loads(record) | fields)


async def recover(inputs, public, has_committed=True):
    committed = {topic: len(records) * has_committed for topic, records in inputs.items()}
    return await recover_from(
        PublisherStage, inputs | {"market-data": as_records(public)}, committed
    )


@pytest.mark.parametrize("like", [-1, -2], ids=["a level", "a correction"])
async def test_a_forgery_with_the_next_seq_is_passed_over_wherever_it_falls(like):
    inputs, public = published()
    for place in range(1, len(public) + 1):
        forged = altered(public[like], seq=place + 1, at=77)
        recovered, _ = await recover(inputs, [*public[:place], forged, *public[place:]])
        assert recovered.unpublished == []


@pytest.mark.parametrize("has_committed", [True, False])
@pytest.mark.parametrize("place", [5, -1])
async def test_a_message_that_would_now_be_another_is_no_forgery(place, has_committed):
    inputs, public = published()
    public[place] = altered(public[place], at=77)

    with pytest.raises(HistoryDiffers, match="has at 77"):
        await recover(inputs, public, has_committed)
