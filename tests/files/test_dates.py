from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

import pytest

from callmarket.files.dates import order_shown, read_date, read_date_or_time


@pytest.mark.parametrize(
    "written",
    [
        "2010-09-17",
        "2010/9/17",
        "20100917",
        "17.09.2010",
        "9/17/2010",
        "9/17/10",
        "17-Sep-10",
        "17SEP2010",
        "Friday, September 17th, 2010",
        "2010-09-17 00:00:00",
        "2010-09-17T15:15:00-05:00",
    ],
)
def test_spelling_gives_the_date(written):
    assert read_date(written) == date(2010, 9, 17)


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("03/04/2021", "ambiguous: write 2021-03-04 or 2021-04-03"),
        ("2021-02-30", "must be a date"),
        ("Sep 2010", "must be a date"),
        ("Mar 2021", "must be a date"),
        ("12/2021", "must be a date"),
        ("40438", "day number; format it as a date"),
    ],
)
def test_refusal_names_the_cause(written, cause):
    with pytest.raises(ValueError, match=cause):
        read_date(written)


def test_order_settles_a_date_and_leaves_iso_alone():
    assert read_date("03/04/2021", "dmy") == date(2021, 4, 3)
    assert read_date("03/04/2021", "mdy") == read_date("2021-03-04", "dmy") == date(2021, 3, 4)


def test_file_shows_its_order_only_if_all_its_dates_agree():
    assert order_shown(["03/04/2021", "17/09/2021", "2021-01-02", ""]) == "dmy"
    assert order_shown(["03/04/2021", "2021-09-17"]) is None
    assert order_shown(["03/04/2021", "17/09/2021", "09/17/2021"]) is None


def test_time_needs_a_zone_unless_it_only_pads_a_date():
    afternoon = datetime(2010, 7, 19, 19, 30, tzinfo=UTC)

    assert read_date_or_time("2010-07-19 00:00:00") == date(2010, 7, 19)
    assert read_date_or_time("2010-07-19 14:30-05:00") == afternoon
    assert read_date_or_time("7/19/2010 2:30 PM", zone=ZoneInfo("America/Chicago")) == afternoon
    with pytest.raises(ValueError, match="add its zone"):
        read_date_or_time("2010-07-19 14:30")


@pytest.mark.parametrize(
    "written", ["July 19, 2010 at 3:30 PM EDT", "07-19-2010 02:30pm CT", "Jul 19 '10 21:30 CEST"]
)
def test_zone_may_be_named(written):
    assert read_date_or_time(written) == datetime(2010, 7, 19, 19, 30, tzinfo=UTC)


def test_name_of_several_zones_settles_nothing():
    with pytest.raises(ValueError, match="add its zone"):
        read_date_or_time("2010-07-19 14:30 IST")
