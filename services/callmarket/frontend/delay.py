"""How far one product's public feed is behind its events.

An accepted order shows in the public feed, with the same time, unless it is cancelled on arrival
with no trade. So a reader can be told when a still market is only a stopped publisher.
"""

from typing import Final

from callmarket.messages import events, market_data
from callmarket.messages.kinds import ACCEPTED, CANCELLED, TRADE
from callmarket.messages.market_data import MarketData

_ON_ARRIVAL: Final = ("unfilled", "self_match")
_MENDED: Final = events.ClockMended
_PUBLICLY_MENDED: Final = market_data.ClockMended


class Delay:
    def __init__(self) -> None:
        self._ordered_at = 0
        # What that goes back to, should the latest order leave no public trace.
        self._certain_at = 0
        self._published_at = 0
        self._behind_since: int | None = None

    def happened(self, event: object) -> None:
        if type(event) is ACCEPTED:
            self._certain_at, self._ordered_at = self._ordered_at, event.at
            if self._behind_since is None and event.at > self._published_at:
                self._behind_since = event.at
        elif type(event) is TRADE:
            self._certain_at = self._ordered_at
        elif type(event) is CANCELLED and event.cause in _ON_ARRIVAL:
            self._ordered_at = self._certain_at
            if self._ordered_at <= self._published_at:
                self._behind_since = None
        elif type(event) is _MENDED:
            self._certain_at = min(self._certain_at, event.at)
            self._ordered_at = min(self._ordered_at, event.at)

    def apply(self, message: MarketData) -> None:
        if type(message) is _PUBLICLY_MENDED:
            self._published_at = message.at
        self.published(message.at)

    def published(self, at: int) -> None:
        # A correction has the time of its review, which may be earlier.
        self._published_at = max(self._published_at, at)
        self._behind_since = self._published_at if self._published_at < self._ordered_at else None

    def ms(self, now: int) -> int:
        return 0 if self._behind_since is None else max(0, now - self._behind_since)
