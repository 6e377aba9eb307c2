"""Weekdays, hours, zones and markets as people type them. Each raises ValueError with advice."""

import re
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from difflib import get_close_matches
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

import holidays

from callmarket.files.faults import quoted
from callmarket.schedule.calendar import DAY, Hours

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")

_TO = re.compile(r" ?[-\u2010-\u2015\u2212] ?| to | until ")
_CLOCK = re.compile(
    r"(?P<hour>[0-9]{1,2})(?:[:.h]?(?P<minute>[0-9]{2})(?::(?P<second>[0-9]{2}))?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?)?"
    r"(?: \(?(?:the )?(?:(?P<before>(?:day|evening) before)|(?P<after>day after|next day))\)?)?"
)


def read_weekdays(written: str) -> list[int]:
    """`mon`, `mon-fri`, `Sunday to Thursday` or `mon wed fri`."""
    days: list[int] = []
    for part in re.split(r"[ ,]+", _TO.sub("-", _tidied(written))):
        ends = [_weekday(word) for word in part.split("-")]
        if -1 in ends or len(ends) > 2:
            raise ValueError(f"{quoted(written)} must be days of the week, such as mon-fri or sat")
        days += [(ends[0] + n) % 7 for n in range((ends[-1] - ends[0]) % 7 + 1)]
    return days


def read_hours(written: str) -> Hours | None:
    """None for `closed`."""
    if _tidied(written) == "closed":
        return None
    times = _TO.split(_tidied(written))
    if len(times) != 2:
        raise ValueError(f'{quoted(written)} must be an open and a close, such as "9:30 to 16:00"')
    opens, closes = map(read_clock, times)
    if closes <= opens:
        raise ValueError(
            f"{quoted(written)} does not close after it opens: use the 24-hour clock, or for a"
            ' night session write as in "17:00 the day before to 16:00"'
        )
    if opens >= DAY or closes <= timedelta():
        raise ValueError(f"{quoted(written)} must have some time on its own trade date")
    return Hours(opens, closes)


def read_clock(written: str) -> timedelta:
    """The time since the midnight that starts the trade date."""
    found = _CLOCK.fullmatch(_tidied(written))
    if found and (found["minute"] or found["half"]):
        hour, minute, second = (int(found[part] or 0) for part in ("hour", "minute", "second"))
        is_sound = minute < 60 and second < 60 and (not found["half"] or 1 <= hour <= 12)
        if found["half"]:
            hour = hour % 12 + (12 if found["half"] == "p" else 0)
        clock = timedelta(hours=hour, minutes=minute, seconds=second)
        if is_sound and clock <= DAY:
            return clock + DAY * (bool(found["after"]) - bool(found["before"]))
    raise ValueError(f"{quoted(written)} must be a time of day, such as 9:30, 16:00 or 4:00 pm")


def spelled_clock(since_midnight: timedelta) -> str:
    clock = str(since_midnight % DAY).removesuffix(":00")
    return clock + {-1: " the day before", 0: ""}.get(since_midnight.days, " the day after")


def read_zone(written: str) -> ZoneInfo:
    zones, wanted = _zones(), _tidied(written).replace(" ", "_")
    name = zones.get(wanted)
    # The database has EST, which would be an hour out all summer.
    if name is not None and ("/" in name or not name.isupper() or name in ("UTC", "GMT")):
        return ZoneInfo(name)
    by_city = [each for key, each in zones.items() if key.endswith("/" + wanted)]
    close = [zones[key] for key in get_close_matches(wanted, zones, 1, 0.8) if "/" in key]
    example = next(iter(by_city + close), "America/Chicago")
    raise ValueError(f"{quoted(written)} must be a time zone's full name, such as {example}")


def read_market(written: str) -> tuple[Mapping[date, str], Mapping[date, str]]:
    """Its holidays and its half days. Each year's are worked out when first asked for."""
    code, markets = written.upper(), holidays.list_supported_financial()
    if code not in markets:
        example = nearest(code, markets) or "XNYS"
        raise ValueError(f"{quoted(written)} must be a known market's code, such as {example}")
    closed = holidays.financial_holidays(code)
    if holidays.HALF_DAY not in closed.supported_categories:
        return closed, {}
    return closed, holidays.financial_holidays(code, categories=holidays.HALF_DAY)


def nearest(word: str, known: Iterable[str]) -> str | None:
    return next(iter(get_close_matches(word, list(known), 1)), None)


@cache
def _zones() -> dict[str, str]:
    # That one is whatever this machine is set to, and two copies could differ.
    return {name.lower(): name for name in sorted(available_timezones() - {"localtime"})}


def _weekday(word: str) -> int:
    named = (n for n, name in enumerate(WEEKDAYS) if name.lower().startswith(word))
    return next(named, -1) if len(word) >= 2 else -1


def _tidied(written: str) -> str:
    return " ".join(written.lower().split())
