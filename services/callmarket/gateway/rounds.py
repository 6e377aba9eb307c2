"""A partition's news, dealt to its streams in rounds.

Streams that keep up are in step, so a round is sorted and encoded once for them all. They are woken
a few at a time, and rest between rounds, so that commands are not held up however many listen.
"""

import asyncio
import math
import random
import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from callmarket.frontend.bell import Bell
from callmarket.frontend.feed import Entry, Feed

# How soon a quiet stream notices that its token is revoked.
_CHECK_S = 0.5
# For a stream whose socket was full for a moment.
_ROUNDS_KEPT = 8
_FEWEST_TO_A_TURN = 4
# The longest that dealing a round is spread over, and the longest rest after it.
_SPREAD_S = 0.1


class Round(NamedTuple):
    """Each has one item for each topic, but for `shared`."""

    entries: list[list[Entry]]
    ends: list[int]
    lasts: list[Any]
    shared: dict[Hashable, Any]

    def once(self, key: Hashable, work: Callable[..., Any], *arguments: Any) -> Any:
        """The first stream to ask does the work for the others."""
        if key not in self.shared:
            self.shared[key] = work(*arguments)
        return self.shared[key]


class Rounds:
    def __init__(self, feeds: list[Feed], bell: Bell) -> None:
        self._feeds = feeds
        self._bell = bell
        # Of the latest round.
        self.ends: list[int] = []
        self._by_start: dict[tuple[int, ...], Round] = {}
        self._news: list[list[Entry]] = []
        self._waiting: list[asyncio.Future[None]] = []
        self._streams = 0
        self._left_at = -math.inf

    @property
    def attended_at(self) -> float:
        """When there last was a stream."""
        return time.monotonic() if self._streams else self._left_at

    def note(self, feed: Feed, entries: list[Entry]) -> None:
        if self._streams:
            self._news[self._feeds.index(feed)] += entries

    def starting_at(self, offsets: Sequence[int]) -> Round | None:
        return self._by_start.get(tuple(offsets))

    def next_turn(self) -> "asyncio.Future[None]":
        """Comes with the next round, or after a while with none."""
        self._waiting.append(turn := asyncio.get_running_loop().create_future())
        return turn

    @contextmanager
    def attended(self) -> Iterator[None]:
        """With no stream there are no rounds."""
        if not self._streams:
            self._open()
            self._dealer = asyncio.create_task(self._deal())
        self._streams += 1
        try:
            yield
        finally:
            self._streams -= 1
            self._left_at = time.monotonic()
            if not self._streams:
                self._dealer.cancel()
                self._by_start, self._news, self._waiting = {}, [], []

    def _open(self) -> None:
        self.ends, self._news = [feed.end for feed in self._feeds], [[] for _ in self._feeds]

    def _has_news(self) -> bool:
        return self.ends != [feed.end for feed in self._feeds]

    async def _deal(self) -> None:
        while True:
            if await self._bell.until(self._has_news, _CHECK_S):
                self._close_round()
            started = time.monotonic()
            await self._wake_all(started)
            await asyncio.sleep(min(time.monotonic() - started, _SPREAD_S))

    def _close_round(self) -> None:
        start, entries = tuple(self.ends), self._news
        self._open()
        self._by_start[start] = Round(entries, self.ends, [feed.last for feed in self._feeds], {})
        if len(self._by_start) > _ROUNDS_KEPT:
            del self._by_start[next(iter(self._by_start))]

    async def _wake_all(self, started: float) -> None:
        waiting, self._waiting = self._waiting, []
        # Or the same participant would always hear first.
        random.shuffle(waiting)
        woken = 0
        while woken < len(waiting):
            due = int(len(waiting) * (time.monotonic() - started) / _SPREAD_S)
            turns = waiting[woken : max(woken + _FEWEST_TO_A_TURN, due)]
            for turn in turns:
                if not turn.done():
                    turn.set_result(None)
            woken += len(turns)
            await asyncio.sleep(0)
