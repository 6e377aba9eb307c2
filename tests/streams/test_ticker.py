import pytest

from callmarket.streams.serving.ticker import Ticker

START = 1_800_000_000_000
DEADLINES = {"NQ": START + 15_000}


class Machine:
    """A ticker on a machine whose clock is off by so many seconds."""

    def __init__(self, skew_s):
        self.broker_time = START
        self.skew_s = skew_s
        self.ticker = Ticker(lambda: self.broker_time / 1000 + self.skew_s)

    def due(self, after_ms, deadlines=DEADLINES, position=1, is_behind=False):
        self.broker_time = START + after_ms
        return self.ticker.take_due(deadlines, position, is_behind=is_behind)

    def store_tick(self, end_offset=2):
        self.ticker.note_written(["NQ"], end_offset, self.broker_time)


@pytest.fixture(params=[-3600, 0, 3600], ids=["slow", "right", "fast"])
def machine(request):
    return Machine(request.param)


def test_a_tick_comes_at_the_brokers_time_and_only_once(machine):
    assert machine.due(0, deadlines={}) == []
    machine.ticker.note_read(START)

    assert machine.due(14_999) == []
    assert machine.due(15_001) == ["NQ"]
    assert machine.due(16_000) == []
    machine.store_tick()
    assert machine.due(17_000) == []


def test_a_new_owner_learns_the_time_from_a_tick_of_its_own(machine):
    assert machine.due(5000) == ["NQ"]
    machine.store_tick()

    assert machine.due(14_999, position=2) == []
    assert machine.due(15_001, position=2) == ["NQ"]


def test_a_tick_that_came_too_early_is_followed_by_one_on_time(machine):
    machine.due(0, deadlines={})
    machine.ticker.note_read(START)
    machine.skew_s += 10
    assert machine.due(5001) == ["NQ"]
    machine.store_tick()

    assert machine.due(14_999, position=2) == []
    assert machine.due(15_001, position=2) == ["NQ"]


def test_behind_a_backlog_only_the_logs_time_counts(machine):
    machine.ticker.note_read(START + 14_999)
    assert machine.due(99_000, is_behind=True) == []

    machine.ticker.note_read(START + 15_000)
    assert machine.due(99_000, is_behind=True) == ["NQ"]
