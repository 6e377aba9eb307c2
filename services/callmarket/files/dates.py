"""Dates and times as people type them. One that can be read two ways is refused."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, tzinfo
from typing import Literal
from zoneinfo import ZoneInfo

from callmarket.files.faults import quoted

DateOrder = Literal["dmy", "mdy", "ymd"]

_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy", "ymd")
_MAX_CHARACTERS = 64
# Not the calendar module's, which follow the locale.
_MONTHS = "january february march april may june july august september october november december"
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_ORDINAL = re.compile(r"(?<=[0-9])(st|nd|rd|th)\b")
_PARTS = re.compile(r"([0-9]++|[a-z]++)[-/., ]*+([0-9]++|[a-z]++)[-/., ']*+([0-9]+|[a-z]+)")
_COMPACT = re.compile(r"([0-9]{4})([0-9]{2})([0-9]{2})")
# Spreadsheets count from 1900 or from 1904, and a CSV file does not say which.
_SERIAL = re.compile(r"[0-9]{5}(?:[.,][0-9]+)?")
_TIME = re.compile(
    r"(?:t|,? (?:at )?)([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:[.,]([0-9]+))?)? ?([ap]m)?"
    r" ?(z|utc|[a-z]{1,3}t|[-+][0-9]{2}(?::?[0-9]{2})?)?$"
)
# Not CST, IST or BST, each of which names several zones.
_OFFSETS = {
    **dict.fromkeys(("z", "utc", "gmt"), "Z"),
    **{"est": "-05", "edt": "-04", "cdt": "-05", "cet": "+01", "cest": "+02"},
    **{"hkt": "+08", "sgt": "+08", "jst": "+09", "aest": "+10", "aedt": "+11"},
}
_ZONES = {"et": "America/New_York", "ct": "America/Chicago"}


class AmbiguousDate(ValueError):
    """Knowing the order of day, month and year would settle it."""


class AmbiguousTime(ValueError):
    """Knowing the time zone would settle it."""


def read_date(written: str, order: DateOrder | None = None) -> date:
    """A time of day after the date, as spreadsheets add, is ignored."""
    dates = possible_dates(written, order)
    if _SERIAL.fullmatch(written):
        raise ValueError(f"{quoted(written)} is a spreadsheet's day number; format it as a date")
    if not dates:
        form = "2021-03-12" if order is None else f"2021-03-12, or in the order {order}"
        raise ValueError(f"{quoted(written)} must be a date, such as {form}")
    if len(dates) > 1:
        choices = " or ".join(map(str, dates))
        raise AmbiguousDate(f"{quoted(written)} is ambiguous: write {choices}")
    return dates[0]


def possible_dates(written: str, order: DateOrder | None = None) -> list[date]:
    parts = _parts(written)
    readings = _readings(parts)
    if order is not None and _follows_habit(parts):
        readings = {each: readings[each] for each in readings if each == order}
    return sorted(set(readings.values()))


def read_time(written: str, order: DateOrder | None = None, zone: tzinfo | None = None) -> datetime:
    """A date alone stands for its first moment."""
    day, found = read_date(written, order), _TIME.search(_tidied(written))
    if found is None:
        return datetime.combine(day, time(), zone or UTC)
    hour, minute, second, fraction, half, offset = found.groups()
    if offset is not None and offset.isalpha():
        zone = ZoneInfo(_ZONES[offset]) if offset in _ZONES else zone
        offset = _OFFSETS.get(offset)
    if offset is None and zone is None:
        raise AmbiguousTime(f"{quoted(written)} is ambiguous: add its zone, such as Z or -05:00")
    if half and 1 <= int(hour) <= 12:
        hour = int(hour) % 12 + (12 if half == "pm" else 0)
    offset = offset or ""
    try:
        clock = time.fromisoformat(f"{hour:0>2}:{minute}:{second or '00'}.{fraction or 0}{offset}")
    except ValueError:
        raise ValueError(f"{quoted(written)} must have a time of day, such as 14:30:00Z") from None
    return datetime.combine(day, clock, clock.tzinfo or zone)


def read_date_or_time(
    written: str, order: DateOrder | None = None, zone: tzinfo | None = None
) -> date | datetime:
    """A bare midnight is how spreadsheets pad a date."""
    found = _TIME.search(_tidied(written))
    if found is None or not found[0].strip("t, 0:."):
        return read_date(written, order)
    return read_time(written, order, zone)


def order_shown(cells: Iterable[str]) -> DateOrder | None:
    """The only order in which all of a file's dates can be read, as 17/09/2010 shows."""
    orders = set(_ORDERS)
    for parts in filter(_follows_habit, map(_parts, set(cells))):
        orders &= _readings(parts).keys() or orders
    return orders.pop() if len(orders) == 1 else None


def _parts(written: str) -> tuple[str, ...]:
    text = _WEEKDAY.sub("", _ORDINAL.sub("", _TIME.sub("", _tidied(written))))
    found = _COMPACT.fullmatch(text) or _PARTS.fullmatch(text)
    return found.groups() if found else ("", "", "")


def _follows_habit(parts: tuple[str, ...]) -> bool:
    """Whether the order is the writer's habit: no month is named, and no year leads."""
    return "".join(parts).isdigit() and len(parts[0]) != 4


def _tidied(written: str) -> str:
    return " ".join(written.lower().split()) if len(written) <= _MAX_CHARACTERS else ""


def _readings(parts: tuple[str, ...]) -> dict[DateOrder, date]:
    readings = {}
    for order in _ORDERS:
        year, month, day = (parts[order.index(letter)] for letter in "ymd")
        # 12-Mar-21 is how spreadsheets show a date, and nobody means 2012 by it.
        if order == "ymd" and len(year) == 2 and month.isalpha():
            continue
        if len(year) in (2, 4) and len(day) <= 2:
            with suppress(ValueError):
                century = 2000 if len(year) == 2 else 0
                readings[order] = date(century + int(year), month_number(month), int(day))
    return readings


def month_number(word: str) -> int:
    """Of a month in lower case or in figures. 0 or ValueError if it is none."""
    for number, name in enumerate(_MONTHS.split(), 1):
        if len(word) >= 3 and name.startswith(word):
            return number
    return int(word) if len(word) <= 2 else 0
