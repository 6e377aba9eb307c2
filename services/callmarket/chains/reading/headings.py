"""What titles, section headings and footers say of the rows: their right, expiry and day."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from callmarket.chains.reading.columns import sides_in
from callmarket.chains.reading.loose_dates import LooseDate, dates_in
from callmarket.files.dates import DateOrder
from callmarket.messages.values import Right

_MAX_CHARACTERS = 1000
# The label nearest before a date says what it is.
_LABEL = re.compile(
    r"\b(?:(?P<other>(?:fut|und)\w* exp\w*(?: date)?|dividend\w*(?: date)?|earnings(?: date)?)"
    r"|(?P<expiry>(?:exp(?:ir\w*)?|maturity|[eé]ch[eé]ance|verfall\w*|last trading|contract month)"
    r"(?:\W+(?:date|day|on))*)"
    r"|(?P<stamp>as [oa][fnt]|downloaded|exported|generated|printed|updated|retrieved"
    r"|(?:dated?|day|on|time\w*)(?=\W*(?:(?:mon|tue|wed|thu|fri|sat|sun)\w*\W*)?$)))\b",
    re.IGNORECASE,
)
_TIME_OF_DAY = re.compile(r"(?:T|,? (?:at )?)[0-9]{1,2}:[0-9]{2}")
_DAYS_LEFT = re.compile(
    r"\W*(?:\([0-9]+d?\)|[0-9]+ ?(?:days|dte)\b|exp(?:ir\w*)?\W*$)", re.IGNORECASE
)


@dataclass(frozen=True)
class Heading:
    right: Right | None = None
    expiry: LooseDate | None = None
    # A date with no label: the expiry if it is still to come, and else the day of the prices.
    date: LooseDate | None = None
    # The day of the prices.
    stamp: LooseDate | None = None


def headings(
    texts: Mapping[int, str], rows: Collection[int], order: DateOrder | None
) -> dict[int, Heading]:
    """For each row's line. A text holds until another replaces it, and a footer fills the gaps."""
    found: dict[int, Heading] = {}
    current = fresh = Heading()
    for line in sorted({*texts, *rows}):
        if line in texts:
            fresh = _with_text(fresh, texts[line][:_MAX_CHARACTERS], order)
            continue
        if fresh != Heading():
            dates = fresh if fresh.expiry or fresh.date else current
            current = replace(
                dates, right=fresh.right or current.right, stamp=fresh.stamp or current.stamp
            )
        found[line], fresh = current, Heading()
    distinct = set(found.values())
    # Dates that tell sections apart are expiries, even one that is today or is past.
    has_sections = len({each.date for each in distinct if each.date}) > 1
    whole = {
        each: replace(
            each,
            expiry=each.expiry or (each.date if has_sections else None) or fresh.expiry,
            stamp=each.stamp or fresh.stamp,
        )
        for each in distinct
    }
    return {line: whole[each] for line, each in found.items()}


def _with_text(heading: Heading, text: str, order: DateOrder | None) -> Heading:
    if sides := sides_in(text):
        heading = replace(heading, right=sides[0] if len(sides) == 1 else None)
    start = 0
    for match, loose in dates_in(text, order):
        labels = [each.lastgroup for each in _LABEL.finditer(text[start : match.start()])]
        label = "expiry" if _DAYS_LEFT.match(text, match.end()) else labels[-1] if labels else None
        if label is None and _TIME_OF_DAY.match(text, match.end()):
            label = "stamp"
        start = match.end()
        if label == "expiry":
            heading = replace(heading, expiry=_sharper(heading.expiry, loose))
        elif label == "stamp" and loose.is_whole:
            heading = replace(heading, stamp=loose)
        elif label is None:
            known = heading.date or loose
            later = loose if loose.latest > known.latest else known
            heading = replace(heading, date=_sharper(loose, _sharper(known, later)))
    return heading


def _sharper(first: LooseDate | None, second: LooseDate) -> LooseDate:
    """The second, unless the first gives its very day."""
    if first is None or second.is_whole or not first.is_whole:
        return second
    return first if any(map(second.fits, first.days)) else second
