"""How old an input is. The exchange dates a fair value by its arrival, so only we can tell."""

import os
import stat
import sys
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

from callmarket.chains.reading.headings import Heading
from callmarket.chains.reading.row import Row
from callmarket.errors import CallmarketError
from callmarket.files.faults import located

# Clocks differ a little, and the date is a day ahead in some zones.
_CLOCK_SKEW = timedelta(seconds=60)
_DATE_SKEW = timedelta(days=1)
_CENTURY_DAYS = 36_500
_LONGEST_HOLIDAY = timedelta(days=5)


@dataclass(frozen=True)
class Freshness:
    now: datetime
    trade_date: date
    max_age: timedelta

    @property
    def oldest_day(self) -> date:
        return self.trade_date - timedelta(days=min(self.max_age.days, _CENTURY_DAYS))

    def objection_to(self, row: Row) -> str | None:
        """A settlement that only lends its volatility to a newer futures price may be older."""
        if row.as_of is None and row.settlement_date is None:
            return None if row.has_moved_on else self._objection_to_title(row.heading)
        objection = self.objection(row.as_of) if row.as_of else None
        if objection or row.settlement_date is None:
            return objection
        max_age = max(self.max_age, _LONGEST_HOLIDAY) if row.has_moved_on else self.max_age
        return replace(self, max_age=max_age).objection(row.settlement_date)

    def _objection_to_title(self, heading: Heading) -> str | None:
        """Only its day counts, and that by the kindest reading."""
        day = heading.stamp or (heading.date if heading.date and heading.date.is_whole else None)
        if day is None or day.latest >= self.trade_date:
            return None
        objection = self.objection(day.latest)
        return objection and f"by a title or footer, {objection}"

    def objection(self, when: date | datetime) -> str | None:
        """Why an input of that time or day is not fresh. A day is held to the trade date."""
        if isinstance(when, datetime):
            age, skew = self.now - when, _CLOCK_SKEW
            shown, present = when.isoformat(" ", "seconds"), "now"
        else:
            age, skew = self.trade_date - when, _DATE_SKEW
            shown, present = str(when), f"the trade date {self.trade_date}"
        if age < -skew:
            return f"it dates from {shown}, which is later than {present}"
        if age > self.max_age:
            return (
                f"it dates from {shown}, too long before {present}; bring it up to date, or raise"
                f" --max-age from {self.max_age.total_seconds():.0f}s"
            )
        return None


def saved_at(path: Path) -> datetime:
    """What comes down a pipe is new."""
    try:
        status = os.fstat(sys.stdin.fileno()) if str(path) == "-" else path.stat()
    except OSError as error:
        raise CallmarketError("cannot read " + located(path, None, error.strerror)) from None
    if not stat.S_ISREG(status.st_mode):
        return datetime.now(UTC)
    return datetime.fromtimestamp(status.st_mtime, UTC)
