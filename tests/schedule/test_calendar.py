from datetime import date
from itertools import islice, pairwise

import pytest

from callmarket.schedule.calendar import local
from tests.schedule.hours import SAMPLE, ms, read


def sessions(calendar, first, count):
    return [
        " ".join(f"{local(at, calendar.zone):%d %H:%M%z}" for at in each[1:3])
        for each in islice(calendar.sessions_from(date.fromisoformat(first)), count)
    ]


def one(folder, hours, zone="America/Chicago", more=""):
    return read(folder, f"[P]\nzone = {zone}\nhours = {{ {hours} }}\n{more}")["P"]


def test_a_holiday_takes_the_evening_before_it_and_leaves_its_own_to_the_next_date(tmp_path):
    assert sessions(read(tmp_path, SAMPLE)["GE"], "2026-11-25", 3) == [
        "24 17:00-0600 25 16:00-0600",
        # The 26th is Thanksgiving, and the 27th a half day.
        "26 17:00-0600 27 12:00-0600",
        "29 17:00-0600 30 16:00-0600",
    ]
    [after] = islice(read(tmp_path, SAMPLE)["ZW"].sessions_from(date(2026, 12, 31)), 1)
    assert after.trade_date == date(2027, 1, 4)


def test_the_file_overrules_a_markets_calendar(tmp_path):
    usual = one(tmp_path, "mon-fri = 9:30-16:00", more="calendar = nyse")
    assert sessions(usual, "2026-11-26", 1) == ["27 09:30-0600 27 16:00-0600"]
    assert "half_day_close" in next(usual.sessions_from(date(2026, 11, 26))).note

    more = "calendar = XNYS\nhalf_day_close = 1pm\ntrading_days = [2026-11-26, 2026-11-27]"
    assert sessions(one(tmp_path, "mon-fri = 9:30-16:00", more=more), "2026-11-26", 2) == [
        "26 09:30-0600 26 16:00-0600",
        "27 09:30-0600 27 16:00-0600",
    ]


@pytest.mark.parametrize(
    ("hours", "day", "expected"),
    [
        ("17:00 the day before to 16:00", "2026-03-08", "07 17:00-0600 08 16:00-0500"),
        ("17:00 the day before to 16:00", "2026-11-01", "31 17:00-0500 01 16:00-0600"),
        ("2:30 to 3:15", "2026-03-08", "08 03:00-0500 08 03:15-0500"),
        ("1:00 to 2:30", "2026-03-08", "08 01:00-0600 08 03:00-0500"),
        ("2:10 to 2:50", "2026-03-08", "09 02:10-0500 09 02:50-0500"),
        ("1:30 to 2:00", "2026-11-01", "01 01:30-0500 01 02:00-0600"),
        ("8:00 to 1:30 the day after", "2026-10-31", "31 08:00-0500 01 01:30-0500"),
    ],
)
def test_a_skipped_time_is_the_jump_and_a_repeated_one_is_the_first(tmp_path, hours, day, expected):
    assert sessions(one(tmp_path, f"mon-sun = {hours}"), day, 1) == [expected]


@pytest.mark.parametrize(
    "zone", ["Europe/Dublin", "Australia/Lord_Howe", "America/Santiago", "Pacific/Apia"]
)
@pytest.mark.parametrize("hours", ["0:00 to 24:00", "2:15 to 2:15 the day after"])
def test_sessions_that_touch_do_so_across_every_change_of_the_clocks(tmp_path, zone, hours):
    calendar = one(tmp_path, f"mon-sun = {hours}", zone)
    # Apia had no 30 December in 2011.
    for earlier, later in pairwise(islice(calendar.sessions_from(date(2011, 1, 1)), 400)):
        assert earlier.opens_at < earlier.closes_at == later.opens_at
        assert next(calendar.sessions_ending_after(earlier.closes_at - 1)) == earlier
        assert next(calendar.sessions_ending_after(earlier.closes_at)) == later


def test_no_time_is_too_early_or_too_late_to_ask_about(tmp_path):
    calendar = read(tmp_path, SAMPLE)["GE"]
    assert next(calendar.sessions_ending_after(0)).closes_at == ms("1970-01-05T16:00-06:00")
    assert list(calendar.sessions_ending_after(10**15)) == []
