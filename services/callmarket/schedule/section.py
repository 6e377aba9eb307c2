"""One product's settings as a calendar, if they make sense together."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, date, timedelta
from itertools import pairwise
from typing import TypeVar

from callmarket.files.dates import DateOrder, read_date
from callmarket.schedule.calendar import DAY, Calendar, Hours
from callmarket.schedule.outline import Node
from callmarket.schedule.spelling import (
    WEEKDAYS,
    read_clock,
    read_hours,
    read_market,
    read_weekdays,
    read_zone,
    spelled_clock,
)

T = TypeVar("T")

KEYS = (
    *("zone", "hours", "holidays", "early_closes"),
    *("calendar", "half_day_close", "trading_days", "like"),
)
_EXAMPLES = {
    "zone": 'zone = "America/Chicago"',
    "hours": 'hours = { mon-fri = "9:30 to 16:00" }',
    "early_closes": 'early_closes = { 2026-12-24 = "13:00" }',
}


class Mistakes:
    def __init__(self) -> None:
        # A set, since products that are alike share their lines.
        self.found: set[tuple[int, str]] = set()
        self.count = 0

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        """A ValueError within is a mistake on this line, and the reading goes on."""
        try:
            yield
        except ValueError as error:
            self.found.add((line, str(error)))
            self.count += 1


class Section:
    def __init__(
        self, settings: dict[str, Node], line: int, order: DateOrder | None, mistakes: Mistakes
    ) -> None:
        self._settings = settings
        self._line = line
        self._order = order
        self._mistakes = mistakes
        self._at = mistakes.at

    def calendar(self) -> Calendar:
        """It is of no use if there were mistakes."""
        for key in ("zone", "hours"):
            with self._at(self._line):
                if key not in self._settings and "like" not in self._settings:
                    raise ValueError(f"this product needs its {key}, as in {_EXAMPLES[key]}")
        market_holidays, half_days = self._one("calendar", read_market) or ({}, {})
        week = self._week()
        calendar = Calendar(
            zone=self._one("zone", read_zone) or UTC,
            week=week,
            holidays=frozenset(self._dates("holidays")),
            market_holidays=market_holidays,
            half_days=half_days,
            half_day_close=self._one("half_day_close", lambda text: self._half_close(text, week)),
        )
        calendar = replace(calendar, trading_days=frozenset(self._trading_days(calendar)))
        return replace(calendar, early_closes=self._early_closes(calendar))

    def _week(self) -> dict[int, Hours]:
        """Empty if it has a mistake, so that nothing else is blamed for that."""
        week: dict[int, Hours] = {}
        lines: dict[int, int] = {}
        before = self._mistakes.count
        for days, node in self._table("hours").items():
            with self._at(node.line):
                if days in KEYS:
                    raise ValueError(f"{days} belongs under the product's name, above its hours")
                hours = read_hours(_text(node))
                for day in read_weekdays(days):
                    if day in lines:
                        raise ValueError(
                            f"{WEEKDAYS[day]} has hours on line {lines[day]} too, and a trade date"
                            " has one session"
                        )
                    lines[day] = node.line
                    week |= {day: hours} if hours else {}
        if "hours" not in self._settings or self._mistakes.count > before:
            return {}
        with self._at(self._settings["hours"].line):
            if not week:
                raise ValueError(f"no day has any hours; write as in {_EXAMPLES['hours']}")
        self._check_overlaps(week, lines)
        return week

    def _check_overlaps(self, week: dict[int, Hours], lines: dict[int, int]) -> None:
        named: set[int] = set()
        for earlier, later in pairwise(n for n in range(14) if n % 7 in week):
            closes, opens = week[earlier % 7].closes, week[later % 7].opens
            if closes > opens + (later - earlier) * DAY and lines[later % 7] not in named:
                named.add(lines[later % 7])
                with self._at(lines[later % 7]):
                    raise ValueError(
                        f"{WEEKDAYS[later % 7]}'s session opens at {spelled_clock(opens)}, and"
                        f" overlaps {WEEKDAYS[earlier % 7]}'s, which closes at"
                        f" {spelled_clock(closes)}"
                    )

    def _half_close(self, written: str, week: dict[int, Hours]) -> timedelta:
        if "calendar" not in self._settings:
            raise ValueError("half_day_close needs a calendar, which says when the half days are")
        closes = read_clock(written)
        for day, hours in week.items():
            _require_after_open(closes, hours, day)
            _require_clear_half(written, closes, hours)
        return closes

    def _trading_days(self, calendar: Calendar) -> Iterator[date]:
        for day, line in self._dates("trading_days").items():
            with self._at(line):
                _usual_hours(replace(calendar, market_holidays={}), day)
                yield day

    def _early_closes(self, calendar: Calendar) -> dict[date, timedelta]:
        closes: dict[date, timedelta] = {}
        for written, node in self._table("early_closes").items():
            with self._at(node.line):
                day = read_date(written, self._order)
                if day in closes:
                    raise ValueError(f"{day} has an early close already")
                closes[day] = read_clock(_text(node))
                if hours := _usual_hours(calendar, day):
                    _require_after_open(closes[day], hours, day.weekday())
                    _require_clear_half(_text(node), closes[day], hours)
                    if closes[day] > hours.closes:
                        usual = spelled_clock(hours.closes)
                        raise ValueError(f"an early close cannot be after the usual one at {usual}")
        return closes

    def _dates(self, key: str) -> dict[date, int]:
        """Each with its line."""
        dates = {}
        node = self._settings.get(key, Node(0, []))
        for each in node.value if isinstance(node.value, list) else [node]:
            with self._at(each.line):
                if not isinstance(each.value, str):
                    raise ValueError(f"write a list of dates, as in {key} = [2026-12-25]")
                dates[read_date(each.value, self._order)] = each.line
        return dates

    def _table(self, key: str) -> dict[str, Node]:
        node = self._settings.get(key, Node(0, {}))
        with self._at(node.line):
            if not isinstance(node.value, dict):
                raise ValueError(f"{key} must be a table, as in {_EXAMPLES[key]}")
            return node.value
        return {}

    def _one(self, key: str, read: Callable[[str], T]) -> T | None:
        if node := self._settings.get(key):
            with self._at(node.line):
                return read(_text(node))
        return None


def _text(node: Node) -> str:
    if not isinstance(node.value, str):
        raise ValueError("this takes one value, with no brackets or braces")
    return node.value


def _usual_hours(calendar: Calendar, day: date) -> Hours | None:
    """None if the week's hours could not be read."""
    if calendar.week and day.weekday() not in calendar.week:
        raise ValueError(f"{day} is a {WEEKDAYS[day.weekday()]}, which has no hours")
    if calendar.is_holiday(day):
        way = "take it out of holidays" if day in calendar.holidays else "add it to trading_days"
        raise ValueError(f"{day} is a holiday; to trade on it, {way}")
    return calendar.week.get(day.weekday())


def _require_after_open(closes: timedelta, hours: Hours, weekday: int) -> None:
    if closes <= hours.opens:
        raise ValueError(
            f"a close at {spelled_clock(closes)} is not after {WEEKDAYS[weekday]}'s open at"
            f" {spelled_clock(hours.opens)}"
        )


def _require_clear_half(written: str, closes: timedelta, hours: Hours) -> None:
    """In a session that runs through the night, 1:15 may well mean the afternoon."""
    if re.fullmatch(r"[1-9][:.]\d\d", written.strip()) and closes + DAY / 2 <= hours.closes:
        raise ValueError(f"write 0{written.strip()} or {spelled_clock(closes + DAY / 2)}")
