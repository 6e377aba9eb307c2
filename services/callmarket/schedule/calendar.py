"""A product's sessions, from its weekly hours, holidays and early closes.

There is at most one session for each trade date. A holiday takes away that date's whole session,
with the evening before it.
"""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from typing import NamedTuple

DAY = timedelta(days=1)
# A session may reach into the day on either side, in any zone, and `datetime` has its limits.
FIRST_DATE, LAST_DATE = date(1970, 1, 4), date(9999, 12, 1)


class Hours(NamedTuple):
    """On the wall clock, from the midnight that starts the trade date. Negative is the eve."""

    opens: timedelta
    closes: timedelta


class Session(NamedTuple):
    trade_date: date
    opens_at: int
    closes_at: int
    note: str | None = None


@dataclass(frozen=True)
class Calendar:
    zone: tzinfo
    # By weekday, with Monday as 0.
    week: Mapping[int, Hours]
    holidays: frozenset[date] = frozenset()
    early_closes: Mapping[date, timedelta] = field(default_factory=dict)
    # A published calendar's days, with their names. `trading_days` are exempt from both.
    market_holidays: Mapping[date, str] = field(default_factory=dict)
    half_days: Mapping[date, str] = field(default_factory=dict)
    half_day_close: timedelta | None = None
    trading_days: frozenset[date] = frozenset()

    def is_holiday(self, day: date) -> bool:
        return day in self.holidays or (
            day in self.market_holidays and day not in self.trading_days
        )

    def sessions_from(self, first: date) -> Iterator[Session]:
        for number in range(max(first, FIRST_DATE).toordinal(), LAST_DATE.toordinal()):
            if session := self._session_of(date.fromordinal(number)):
                yield session

    def sessions_ending_after(self, at: int) -> Iterator[Session]:
        days = min(at // 86_400_000, (LAST_DATE - FIRST_DATE).days)
        # From well before, since a close may be on the next day, in a zone far behind UTC.
        early_enough = date(1970, 1, 1) + (days - 3) * DAY
        return (each for each in self.sessions_from(early_enough) if each.closes_at > at)

    def _session_of(self, day: date) -> Session | None:
        hours = self.week.get(day.weekday())
        if hours is None or self.is_holiday(day):
            return None
        closes, note = self._close_of(day, hours.closes)
        opens_at, closes_at = (moment(day, each, self.zone) for each in (hours.opens, closes))
        # It may lie wholly within the hour that summer time skips.
        return Session(day, opens_at, closes_at, note) if opens_at < closes_at else None

    def _close_of(self, day: date, usual: timedelta) -> tuple[timedelta, str | None]:
        if day in self.early_closes:
            return self.early_closes[day], "early close"
        if day not in self.half_days or day in self.trading_days:
            return usual, None
        if self.half_day_close is None:
            return usual, "a half day, with full hours since half_day_close is not set"
        return min(usual, self.half_day_close), "half day"


def moment(day: date, since_midnight: timedelta, zone: tzinfo) -> int:
    """When the wall clock first shows this time or a later one, in milliseconds since 1970.

    So a time that comes twice is the first, and one that is skipped is the moment of the jump.
    A later time is then never an earlier moment, and sessions cannot come to overlap.
    """
    wall = datetime.combine(day, time()) + since_midnight
    first, second = (int(wall.replace(tzinfo=zone, fold=n).timestamp()) for n in (0, 1))
    if first <= second:
        return 1000 * first
    around_jump = range(second, first + 1)
    index = bisect_left(around_jump, wall, key=lambda s: local(1000 * s, zone).replace(tzinfo=None))
    return 1000 * around_jump[index]


def local(at: int, zone: tzinfo) -> datetime:
    return (datetime(1970, 1, 1, tzinfo=UTC) + timedelta(milliseconds=at)).astimezone(zone)
