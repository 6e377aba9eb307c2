"""Copies of the schedule on the real matcher, with no server and a clock that the test sets."""

import random
from collections import deque

import pytest

from callmarket.messages import events
from callmarket.messages.wire import decode_command, encode
from callmarket.replay.offline import OfflineExchange
from callmarket.schedule.keeper import Keeper
from tests.effort import seeds
from tests.schedule.hours import DAYS, SAMPLE, ms, read
from tests.wire_commands import by_operator, opening

HOUR_MS = 3_600_000


class Floor:
    """GE in January 2027, when the 4th is a Monday."""

    def __init__(self, calendar):
        self.calendar = calendar
        self.exchange = OfflineExchange()
        self.events = []
        self.now = ms("2027-01-04T00:00")

    def apply(self, command):
        self.events += self.exchange.apply(decode_command(encode(command)), self.now)
        return self.events[-1]

    def at(self, time):
        self.now = ms(f"2027-01-{time}")
        return self

    def operator(self, kind, day=None):
        dated = {} if day is None else {"trade_date": f"2027-01-{day}"}
        assert not isinstance(self.apply(by_operator(kind, "GE", **dated)), events.Rejected)

    def fresh_keeper(self):
        keeper = Keeper("GE", self.calendar, None)
        for event in self.events:
            keeper.observe(event)
        return keeper

    def run(self, keeper=None):
        """What a copy does now. Unless one is given, it has just been started."""
        keeper, done = keeper or self.fresh_keeper(), []
        while command := keeper.take_command(self.now):
            keeper.observe(answer := self.apply(command))
            done.append(getattr(answer, "reason", None) or said(answer))
        return done


def said(event):
    return f"{'open' if isinstance(event, events.SessionOpened) else 'close'} {event.trade_date:%d}"


@pytest.fixture
def floor(tmp_path):
    floor = Floor(read(tmp_path, DAYS)["GE"])
    floor.apply(opening("GE")[0])
    return floor


def test_it_opens_and_closes_on_the_millisecond(floor):
    keeper = floor.fresh_keeper()
    times = ("04T08:59:59.999", "04T09:00", "04T15:59:59.999", "04T16:00", "05T09:00")
    assert [floor.at(each).run(keeper) for each in times] == [
        *([], ["open 04"], [], ["close 04"], ["open 05"])
    ]


@pytest.mark.parametrize(
    ("back_at", "done"),
    [("04T15:00", []), ("07T12:00", ["close 04", "open 07"]), ("09T12:00", ["close 04"])],
)
def test_after_downtime_it_opens_only_what_should_be_open_now(floor, back_at, done):
    floor.at("04T09:00").run()
    assert floor.at(back_at).run() == done


def test_an_operators_close_stands_until_the_next_trade_date(floor):
    floor.at("04T09:00").run()
    floor.at("04T11:00").operator("close_session")
    assert [floor.at(each).run() for each in ("04T11:00", "04T15:00")] == [[], []]
    assert floor.fresh_keeper().trouble(floor.now) is None
    assert floor.at("05T09:00").run() == ["open 05"]


@pytest.mark.parametrize("opened", ["04T15:00", "04T20:00", "05T08:00"])
def test_an_early_open_runs_to_its_own_dates_close(floor, opened):
    floor.at(opened).operator("open_session", "05")
    assert [floor.at(each).run() for each in (opened, "05T08:30", "05T09:00")] == [[], [], []]
    assert floor.at("05T16:00").run() == ["close 05"]


def test_a_date_that_is_opened_again_lasts_to_the_next_scheduled_time(floor):
    floor.at("04T09:00").run()
    floor.at("04T11:00").operator("close_session")
    floor.at("04T12:00").operator("open_session", "04")
    assert [floor.at(each).run() for each in ("04T12:00", "04T16:00")] == [[], ["close 04"]]
    floor.at("04T16:30").operator("open_session", "04")
    assert floor.at("05T08:59").run() == []
    assert floor.at("05T09:00").run() == ["close 04", "open 05"]


def test_a_session_that_is_found_in_its_own_hours_is_left_open(floor):
    floor.at("04T08:00").operator("open_session", "07")
    assert [floor.at(each).run() for each in ("07T12:00", "07T16:00")] == [[], ["close 07"]]


def test_a_mistyped_date_is_closed_on_time_and_then_named(floor):
    floor.at("04T08:00").operator("open_session", "24")
    assert [floor.at(each).run() for each in ("04T16:00", "05T09:00")] == [["close 24"], []]
    assert "2027-01-24, is after 2027-01-05" in floor.fresh_keeper().trouble(floor.now)


def test_a_late_open_undoes_no_close_and_opens_nothing_out_of_hours(floor):
    late = floor.at("04T09:00").fresh_keeper().take_command(floor.now)
    assert floor.at("04T16:00").apply(late).reason == "too_late"
    late = floor.at("05T09:00").fresh_keeper().take_command(floor.now)
    floor.run()
    floor.at("05T10:00").operator("close_session")
    assert floor.apply(late).reason == "bad_trade_date"


@pytest.mark.parametrize("day", ["04", "05"])
def test_a_late_close_ends_no_later_session(floor, day):
    floor.at("04T09:00").run()
    late = floor.at("04T16:00").fresh_keeper().take_command(floor.now)
    floor.run()
    floor.at("04T16:00:00.001").operator("open_session", day)
    assert floor.apply(late).reason == "another_session"


def test_it_waits_for_a_product_and_says_what_holds_it_up(tmp_path):
    floor = Floor(read(tmp_path, DAYS)["GE"]).at("04T10:00")
    keeper = floor.fresh_keeper()
    assert floor.run(keeper) == []
    assert "not defined" in keeper.trouble(floor.now)
    keeper.observe(floor.apply(opening("GE")[0]))
    floor.at("09T00:00").apply(by_operator("tick", "GE"))
    command = keeper.take_command(floor.at("04T10:00").now)
    assert keeper.trouble(floor.now + 9_999) is None
    assert "is the matcher running?" in keeper.trouble(floor.now + 10_000)

    keeper.observe(floor.apply(command))
    assert "open_session was refused as too_late" in keeper.trouble(floor.now)
    floor.apply(by_operator("mend_clock", "GE"))
    assert floor.at("04T10:00:29").run(keeper) == []
    assert floor.at("04T10:00:30").run(keeper) == ["open 04"]
    assert keeper.trouble(floor.now) is None


@pytest.mark.parametrize("seed", seeds(5))
def test_copies_that_lag_and_freeze_change_nothing_that_a_sound_one_does(tmp_path, seed):
    def month(laggards):
        chance, floor = random.Random(seed), Floor(read(tmp_path, SAMPLE)["GE"])
        floor.apply(opening("GE")[0])
        copies = [[floor.fresh_keeper(), len(floor.events), deque()] for _ in range(laggards)]
        for hour in range(30 * 24):
            floor.now += HOUR_MS
            floor.run()
            if hour % 67 == 0:
                floor.apply(by_operator("close_session", "GE"))
            for copy in copies:
                keeper, seen, unsent = copy
                if chance.random() < 0.1:
                    copy[1] = chance.randint(seen, len(floor.events))
                    for event in floor.events[seen : copy[1]]:
                        keeper.observe(event)
                unsent += filter(None, [keeper.take_command(floor.now)])
                while unsent and chance.random() < 0.1:
                    floor.apply(unsent.popleft())
        return floor.events

    def sessions(log):
        kinds = events.SessionOpened | events.SessionClosed
        return [(said(each), each.at) for each in log if isinstance(each, kinds)]

    alone, crowded = month(0), month(3)
    assert sessions(crowded) == sessions(alone)
    assert len(sessions(alone)) > 40
    assert {"another_session", "bad_trade_date"} <= {getattr(e, "reason", "") for e in crowded}
