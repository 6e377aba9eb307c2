"""Dates that a chain gives in part or among other words: `Sep 18`, `202609`, `U6`, `18SEP26 (46)`.

Such a date keeps all its readings, until the trade date or the listing leaves one.
"""

import re
from calendar import monthrange
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache

from callmarket.files.dates import DateOrder, month_number, possible_dates
from callmarket.files.faults import quoted

_YEARS = range(2000, 2100)
_MONTH_CODES = "FGHJKMNQUVXZ"
_MONTH = (
    r"(?<![a-z])(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)(?![a-z])"
)
_DAY = r"\d\d?(?:st|nd|rd|th)?"
_YEAR = r"(?:20)?\d\d"
_WHOLE = (
    r"20\d\d[-/.]\d\d?[-/.]\d\d?",
    rf"\d\d?[-/.]\d\d?[-/.]{_YEAR}",
    rf"{_DAY}[-. ]*{_MONTH}[-., ']*{_YEAR}",
    rf"{_MONTH}[-. ]*{_DAY}[-, ']+{_YEAR}",
    rf"20\d\d[- ]{_MONTH}[- ]{_DAY}",
    r"20\d\d[01]\d[0-3]\d",
)
_PARTIAL = (
    rf"{_MONTH}[-. ']*(?:20\d\d|{_DAY})",
    rf"(?:20\d\d|{_DAY})[-. ]*{_MONTH}",
    r"20\d\d[-/]?[01]\d",
    r"[01]?\d[-/.]20\d\d",
)
_IN_TEXT = re.compile(
    rf"(?:(?<![\d.])|(?=[a-z]))(?:{'|'.join(_WHOLE + _PARTIAL)})(?!\d|[.]\d)",
    re.IGNORECASE | re.ASCII,
)
_CODE = re.compile(rf"([{_MONTH_CODES}])([0-9][0-9]?)(?![0-9A-Z])")
_SIX_DIGITS = re.compile(r"(?<![0-9])([0-9]{2})([0-9]{2})([0-9]{2})(?![0-9])")
# Seconds since 1970, or their thousandths, millionths or billionths.
_EPOCH = re.compile(r"([1-3][0-9]{9})(?:[0-9]{3}){0,3}(?:\.[0-9]+)?")
# No chain still holds an option that expired so long ago.
_LONG_AGO = timedelta(days=366)


@dataclass(frozen=True)
class LooseDate:
    written: str
    days: frozenset[date] = frozenset()
    # Each by its first day.
    months: frozenset[date] = frozenset()
    # Whether it has a day, a month and a year, in whatever order.
    is_whole: bool = False

    @property
    def latest(self) -> date:
        ends = (month.replace(day=monthrange(month.year, month.month)[1]) for month in self.months)
        return max([*self.days, *ends])

    def fits(self, day: date) -> bool:
        return day in self.days or day.replace(day=1) in self.months

    def as_expiry(self, today: date) -> date | None:
        """None if it is not whole, and ValueError if it could be either of two days."""
        if not self.is_whole:
            return None
        days = sorted([day for day in self.days if day > today - _LONG_AGO] or self.days)
        if len(days) > 1:
            raise ValueError(
                f"expiry {quoted(self.written)} is ambiguous: write {' or '.join(map(str, days))},"
                " or give --date-order"
            )
        return days[0]


def dates_in(text: str, order: DateOrder | None) -> list[tuple[re.Match[str], LooseDate]]:
    found = ((match, _loose(match[0], order)) for match in _IN_TEXT.finditer(text))
    return [(match, loose) for match, loose in found if loose.days or loose.months]


@lru_cache(maxsize=1024)
def date_in_code(text: str, order: DateOrder | None) -> tuple[int, LooseDate] | None:
    """The date in a symbol or a cell, where `260918` and `U6` are dates too, and its place."""
    if found := dates_in(text, order):
        match, loose = found[-1]
        if loose.is_whole or not _six_digit_days(match[0]):
            return match.start(), loose
    if (six := _SIX_DIGITS.search(text)) and (days := _six_digit_days(six[0])):
        return six.start(), LooseDate(six[0], frozenset(days), is_whole=True)
    if codes := list(_CODE.finditer(text)):
        letter, digits = codes[-1].groups()
        years = (year for year in _YEARS if str(year).endswith(digits))
        months = _dates(years, _MONTH_CODES.index(letter) + 1, 1)
        return codes[-1].start(), LooseDate(codes[-1][0], months=months)
    return None


def epoch_time(text: str) -> datetime | None:
    found = _EPOCH.fullmatch(text)
    return datetime.fromtimestamp(int(found[1]), UTC) if found else None


def _six_digit_days(text: str) -> list[date]:
    """Symbols put the year first. Only where that is no date is the month taken to lead."""
    found = _SIX_DIGITS.fullmatch(text)
    # 202609 is a month.
    if found is None or found[1] == "20":
        return []
    written = "/".join(found.groups())
    return possible_dates(written, "ymd") or possible_dates(written, "mdy")


def _loose(written: str, order: DateOrder | None) -> LooseDate:
    if days := possible_dates(written, order):
        return LooseDate(written, frozenset(days), is_whole=True)
    numbers = re.findall(r"20[0-9]{2}|[0-9]{1,2}", written)
    if name := re.search(_MONTH, written.lower()):
        month = month_number(name[0])
    else:
        numbers.sort(key=len)
        month = int(numbers.pop(0))
    if len(numbers) != 1:
        return LooseDate(written)
    # `Sep 26` is a day of any year, or a month of 2026.
    number = numbers[0]
    years = [2000 + int(number[-2:])] if len(number) > 1 else []
    return LooseDate(written, _dates(_YEARS, month, int(number)), _dates(years, month, 1))


def _dates(years: Iterable[int], month: int, day: int) -> frozenset[date]:
    dates = set()
    for year in years:
        with suppress(ValueError):
            dates.add(date(year, month, day))
    return frozenset(dates)
