"""The publisher of one partition: events and reviews in, market data out.

Market data never waits for surveillance, so corrections fall among the other messages wherever
their reviews happen to arrive. Nothing but `seq` may depend on that order, because recovery can
tell it only from what was published.
"""

from collections import deque
from collections.abc import Sequence
from typing import Final, cast

from callmarket.marketdata.feed import Feed
from callmarket.marketdata.pictures import entries_in
from callmarket.marketdata.state import CorrectingReview, PublisherState, Round
from callmarket.messages.events import ClockMended, Event, Sequenced, Unknown
from callmarket.messages.kinds import DEFINED, PUBLIC_TRADE, REJECTED, UNKNOWN
from callmarket.messages.market_data import MarketData
from callmarket.messages.reviews import Review, TradeStands
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.skimming import Routine

# Pictures are due after so many updates or so long, but never before there have been as many
# updates as the last pictures had entries. That keeps their cost in proportion.
ROUND_UPDATES = 10_000
ROUND_MS = 60_000
_MENDED: Final = ClockMended
_ROUTINE: Final = Routine


class _Round:
    """Compiled, it is several times as quick to count in as the struct that stores it."""

    def __init__(self, at: int, entries: int, updates: int = 0) -> None:
        self.at = at
        self.entries = entries
        self.updates = updates
        self._due_after: int = ROUND_UPDATES
        self._due_in_ms: int = ROUND_MS

    def is_next_due(self, now: int) -> bool:
        is_time = self.updates >= self._due_after or now - self.at >= self._due_in_ms
        return is_time and self.updates >= self.entries

    def state(self) -> Round:
        return Round(self.at, self.entries, self.updates)


class Publisher:
    def __init__(self, state: PublisherState | None = None) -> None:
        state = state or PublisherState()
        feeds = [Feed.restored(each) for each in state.feeds]
        self._feeds = {feed.view.definition.product: feed for feed in feeds}
        self._latest: Feed | None = None
        self._event_seqs = SequenceCheck("events", state.last_event_seqs)
        self._review_seqs = SequenceCheck("reviews", state.last_review_seqs)
        self._held = deque(state.held)
        last = state.round
        self._round = None if last is None else _Round(last.at, last.entries, last.updates)

    @property
    def is_holding(self) -> bool:
        """Whether a correction has come before the event that caused it."""
        return bool(self._held)

    def next_seq(self, product: str) -> int:
        feed = self._feeds.get(product)
        return 1 if feed is None else feed.view.seq + 1

    def state(self) -> PublisherState:
        feeds = [feed.state() for feed in self._feeds.values()]
        last = None if self._round is None else self._round.state()
        return PublisherState(
            feeds, self._event_seqs.last, self._review_seqs.last, list(self._held), last
        )

    def apply_events(self, events: list[Event | Unknown]) -> list[MarketData]:
        out: list[MarketData] = []
        place = 0
        # A held correction comes out straight after its cause.
        while self._held and place < len(events):
            self._apply_all([events[place]], out)
            self._release(out)
            place += 1
        self._apply_all(events[place:] if place else events, out)
        return out

    def apply_reviews(self, reviews: Sequence[Routine | Review | Unknown]) -> list[MarketData]:
        listed = list(reviews)
        self._review_seqs.check_all(listed)
        out: list[MarketData] = []
        for review in listed:
            if type(review) is _ROUTINE or (
                type(review) is TradeStands and review.by == "exchange"
            ):
                continue
            if isinstance(review, CorrectingReview):
                self._held.append(review)
                self._release(out)
        return out

    def _apply_all(self, events: list[Event | Unknown], out: list[MarketData]) -> None:
        self._event_seqs.check_all(events)
        for event in events:
            product = event.product
            if product is not None and type(event) is not REJECTED and type(event) is not UNKNOWN:
                self._apply(product, cast(Sequenced, event), out)

    def _apply(self, product: str, event: Sequenced, out: list[MarketData]) -> None:
        before = len(out)
        if type(event) is DEFINED:
            feed = self._latest = self._feeds[product] = Feed.of(event)
            out.append(feed.view.definition)
        else:
            feed = self._feed_of(product)
            feed.apply(event, out)
            if type(event) is _MENDED and self._round is not None:
                self._round.at = min(self._round.at, event.at)
        if len(out) > before:
            self._picture_if_due(feed.at, len(out) - before, out)

    def _feed_of(self, product: str) -> Feed:
        """Each event's copy of the name would have to be hashed, and most follow their like."""
        if self._latest is None or self._latest.product != product:
            self._latest = self._feeds[product]
        return self._latest

    def _release(self, out: list[MarketData]) -> None:
        held, last_seqs = self._held, self._event_seqs.last
        while held and held[0].event_seq <= last_seqs.get(held[0].product, 0):
            review = held.popleft()
            out.append(self._feeds[review.product].correction(review))

    def _picture_if_due(self, now: int, added: int, out: list[MarketData]) -> None:
        """Every product is pictured, so that a late reader need not look far for a quiet one."""
        last = self._round
        if last is None:
            last = self._round = _Round(now, 0)
        last.updates += added
        # After a trade, its level may have changed and not yet have been published.
        if last.is_next_due(now) and type(out[-1]) is not PUBLIC_TRADE:
            parts = [part for feed in self._feeds.values() for part in feed.picture()]
            parts[0].starts_round = True
            out += parts
            self._round = _Round(now, sum(map(entries_in, parts)))
