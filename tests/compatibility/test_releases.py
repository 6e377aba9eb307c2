"""This release reads, and carries on from, all that earlier ones wrote."""

import json

import pytest

from callmarket.client import EVENTS, MARKET_DATA, REVIEWS
from callmarket.messages.comparison import first_difference
from callmarket.messages.events import Unknown
from callmarket.messages.shapes import command_shapes
from callmarket.messages.wire import encode
from tests.compatibility.releases import RELEASES, STAGES, packed_snapshot, records_of
from tests.stages.memory import recover_from, stored

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda each: each.name)
each_stage = pytest.mark.parametrize("kind", STAGES, ids=lambda each: each.name)


def test_the_first_edition_has_exactly_the_commands_and_fields_of_its_release():
    names = json.loads((RELEASES[0] / "names.json").read_text())["callmarket.messages.commands"]
    sent = {json.loads(each.value)["type"] for each in records_of(RELEASES[0], "commands")}

    assert set(command_shapes(1)) == sent
    for shape in command_shapes(1).values():
        released = {each.strip("*=") for each in names[shape.cls.__name__]}
        assert {field.name for field in shape.fields} == released


@each_release
@pytest.mark.parametrize("channel", [EVENTS, REVIEWS, MARKET_DATA], ids=lambda each: each.topic)
def test_every_message_is_read_with_no_field_lost(release, channel):
    for record in records_of(release, channel.topic):
        message = channel.decode(record.value)
        assert not isinstance(message, Unknown)
        assert first_difference(record.value, encode(message)) is None


async def recover(release, kind, snapshots):
    """Recovery raises unless it computes again exactly what the release published."""
    topics = {topic: records_of(release, topic) for topic in (*kind.inputs, kind.output)}
    ends = {topic: len(topics[topic]) for topic in kind.inputs}
    recovered, positions = await recover_from(kind, topics, ends, snapshots)
    assert (recovered.unpublished, positions) == ([], ends)
    return recovered, sum(ends.values())


@each_release
@each_stage
async def test_the_same_input_still_gives_the_same_history(release, kind):
    recovered, records = await recover(release, kind, snapshots=[])
    assert recovered.replayed == records


@each_release
@each_stage
async def test_a_snapshot_still_loads_and_leads_to_the_rest_of_the_history(release, kind):
    snapshot = stored(packed_snapshot(release, kind))

    recovered, records = await recover(release, kind, [snapshot])

    skipped = sum(snapshot.unpack().header.positions.values())
    assert 0 < recovered.replayed == records - skipped < records
