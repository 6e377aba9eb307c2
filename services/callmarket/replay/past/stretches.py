"""A product's log, divided by trade date.

A session's stretch runs from its `open_session` up to the next, so it has the reviews that follow
its close. What precedes a product's first opening is a stretch too, and has that session's date.
"""

from dataclasses import dataclass
from datetime import date
from itertools import zip_longest
from typing import NamedTuple

from callmarket.errors import CallmarketError
from callmarket.index.milestones import Counts, Milestone
from callmarket.replay.past.survey import Survey


@dataclass(frozen=True)
class TradeDates:
    """Both are included."""

    first: date | None = None
    last: date | None = None

    def __post_init__(self) -> None:
        if self.first and self.last and self.first > self.last:
            raise CallmarketError(f"--from {self.first} must not be later than --to {self.last}")

    def __contains__(self, day: date | None) -> bool:
        return day is not None and (self.first or day) <= day <= (self.last or day)

    def __str__(self) -> str:
        if self.first and self.last:
            return f"of {self.first}" + (f" to {self.last}" if self.last > self.first else "")
        return f"of {self.first} or later" if self.first else f"of {self.last} or earlier"


class Stretch(NamedTuple):
    start: Milestone
    # None if the product has never opened.
    trade_date: date | None
    # The offset after its last command, and the product's numbers there.
    end: int
    after: Counts
    is_latest: bool

    @property
    def offsets(self) -> range:
        return range(self.start.offset, self.end)


def stretches_of(survey: Survey, product: str) -> list[Stretch]:
    starts = [each for each in survey.chains[product] if each.has_checkpoint]
    return [
        stretch_between(start, following)
        if following
        else Stretch(
            start, start.trade_date, survey.last_offsets[product] + 1, survey.counts[product], True
        )
        for start, following in zip_longest(starts, starts[1:])
    ]


def stretch_between(start: Milestone, following: Milestone) -> Stretch:
    trade_date = start.trade_date or following.trade_date
    return Stretch(start, trade_date, following.idle_since + 1, following.before, False)


def stretches_in(survey: Survey, dates: TradeDates) -> dict[str, list[Stretch]]:
    """By product, for those that have any. After a mended date they may not be consecutive."""
    found = {
        product: [each for each in stretches_of(survey, product) if each.trade_date in dates]
        for product in survey.chains
    }
    return {product: stretches for product, stretches in found.items() if stretches}


def require_sessions(surveys: list[Survey], dates: TradeDates, whose: str = "the log") -> None:
    chains = [chain for survey in surveys for chain in survey.chains.values()]
    known = {each.trade_date for chain in chains for each in chain if each.trade_date}
    if any(each in dates for each in known):
        return
    earlier = [each for each in known if dates.first and each < dates.first]
    later = [each for each in known if dates.last and each > dates.last]
    nearest = [str(each) for each in (max(earlier, default=None), min(later, default=None)) if each]
    advice = f"the nearest {'are' if nearest[1:] else 'is'} {' and '.join(nearest)}"
    advice = advice if known else "none has opened"
    raise CallmarketError(f"{whose} has no session with a trade date {dates}; {advice}")
