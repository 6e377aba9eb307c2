"""What a stored position is told on a restored log."""

import pytest

from callmarket.client import AnotherLog, Position, Restored
from callmarket.streams.consuming.positions import refuse_if_restored
from callmarket.streams.log.recorded import Layout, Restoration
from callmarket.streams.records.marks import Mark

# The log `a` was restored as `b`, and that as `c`.
LAYOUT = Layout(
    1,
    identity="c",
    restorations=(
        Restoration(1000, 2000, "a", {"events": {"NQ": 10, "ES": 10}}),
        Restoration(3000, 4000, "b", {"events": {"NQ": 20, "ES": 20, "ZW": 5}}),
    ),
)
READ = {"NQ": 30, "ES": 4, "ZW": 9}


@pytest.mark.parametrize(
    ("topic", "position", "last_moment", "holds"),
    [
        ("events", Position({0: 50}, READ, log="b"), 3000, {"NQ": 20, "ES": 4, "ZW": 5}),
        ("events", Position({0: 50}, READ, log="a"), 1000, {"NQ": 10, "ES": 4}),
        ("events", Position({0: 50}, READ), 1000, {"NQ": 10, "ES": 4}),
        ("events", Position({0: 50}, from_start=False), 1000, {}),
        ("events", Position({0: 2}, {"NQ": 2}, log="b", seen={"NQ": 10}), 3000, {"NQ": 10}),
        ("market-data", Position({0: 50}, READ, log="b"), 3000, {}),
    ],
)
def test_a_reader_is_told_how_much_of_its_data_holds(topic, position, last_moment, holds):
    with pytest.raises(Restored) as told:
        refuse_if_restored(topic, position, LAYOUT)

    assert (told.value.last_moment, told.value.holds) == (last_moment, holds)
    assert told.value.position == Position(log="c", seen=holds)


def test_nothing_is_promised_to_a_reader_of_an_unrelated_log():
    with pytest.raises(AnotherLog, match="nor restored from it"):
        refuse_if_restored("events", Position({0: 50}, READ, log="x"), LAYOUT)


def test_other_positions_are_left_to_their_marks():
    for position in (
        Position(),
        Position({0: 5}, log="c"),
        Position({0: 5}, marks={0: Mark(4, 1)}),
    ):
        refuse_if_restored("events", position, LAYOUT)
    refuse_if_restored("events", Position({0: 50}, READ), Layout(1, identity="a"))
