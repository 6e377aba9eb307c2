"""The publisher of one partition: events and reviews in, market data out.

Market data never waits for surveillance, so corrections fall among the other messages wherever
their reviews happen to arrive. Nothing but `seq` may depend on that order, because recovery can
tell it only from what was published.
"""

from collections import deque
from typing import Final, cast

from callmarket.marketdata.feed import Feed
from callmarket.marketdata.pictures import entries_in
from callmarket.marketdata.state import CorrectingReview, PublisherState, Round
from callmarket.messages.events import ClockMended, Event, Sequenced, Unknown
from callmarket.messages.kinds import DEFINED, PUBLIC_TRADE, REJECTED, UNKNOWN
from callmarket.messages.market_data import MarketData
from callmarket.messages.reviews import Review, TradeStands
from callmarket.messages.sequence import SequenceCheck

# Pictures are due after so many updates or so long, but never before there have been as many
# updates as the last pictures had entries. That keeps their cost in proportion.
ROUND_UPDATES = 10_000
ROUND_MS = 60_000
_MENDED: Final = ClockMended
_STANDS: Final = TradeStands


class _Round:
    """Compiled, it is several times as quick to count in as the struct that stores it."""

    def __init__(self, at: int, entries: int, updates: int = 0) -> None:
        self.at = at
        self.entries = entries
        self.updates = updates

    def state(self) -> Round:
        return Round(self.at, self.entries, self.updates)


class Publisher:
    def __init__(self, state: PublisherState | None = None) -> None:
        state = state or PublisherState()
        feeds = [Feed.restored(each) for each in state.feeds]
        self._feeds = {feed.view.definition.product: feed for feed in feeds}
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
        for event in events:
            product = event.product
            self._event_seqs.check(product, event.seq)
            if product is not None and type(event) is not REJECTED and type(event) is not UNKNOWN:
                self._apply(product, cast(Sequenced, event), out)
            if self._held:
                self._release(out)
        return out

    def apply_reviews(self, reviews: list[Review | Unknown]) -> list[MarketData]:
        self._review_seqs.check_all(reviews)
        out: list[MarketData] = []
        for review in reviews:
            is_routine = type(review) is _STANDS and review.by == "exchange"
            if not is_routine and isinstance(review, CorrectingReview):
                self._held.append(review)
                self._release(out)
        return out

    def _apply(self, product: str, event: Sequenced, out: list[MarketData]) -> None:
        before = len(out)
        if type(event) is DEFINED:
            feed = self._feeds[product] = Feed.of(event)
            out.append(feed.view.definition)
        else:
            feed = self._feeds[product]
            feed.apply(event, out)
            if type(event) is _MENDED and self._round is not None:
                self._round.at = min(self._round.at, event.at)
        if len(out) > before:
            self._picture_if_due(feed.at, len(out) - before, out)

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
        is_due = last.updates >= ROUND_UPDATES or now - last.at >= ROUND_MS
        # After a trade, its level may have changed and not yet have been published.
        if is_due and last.updates >= last.entries and type(out[-1]) is not PUBLIC_TRADE:
            parts = [part for feed in self._feeds.values() for part in feed.picture()]
            parts[0].starts_round = True
            out += parts
            self._round = _Round(now, sum(map(entries_in, parts)))
