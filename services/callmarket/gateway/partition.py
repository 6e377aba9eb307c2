"""One partition, as the gateway's streams read it."""

import math
import time
from typing import Any

from callmarket.frontend.bell import Bell
from callmarket.frontend.feed import Feed, entries_of
from callmarket.gateway.event_ids import event_id
from callmarket.gateway.rounds import Rounds
from callmarket.streams.records.inputs import Batch

# For so long after a stream has left or was announced, one is expected and entries are kept.
_EXPECTED_S = 5.0


class Partition:
    """Its feeds of events, reviews and market data. The bell rings when one grows."""

    def __init__(self, feeds: list[Feed]) -> None:
        self.feeds = feeds
        self.bell = Bell()
        self.rounds = Rounds(feeds, self.bell)
        self._expected_from = -math.inf

    def extend(self, feed: Feed, batch: Batch, messages: list[Any]) -> None:
        if time.monotonic() - max(self.rounds.attended_at, self._expected_from) < _EXPECTED_S:
            entries = entries_of(batch.records, messages)
            feed.extend(entries, batch.position)
            self.rounds.note(feed, entries)
        else:
            feed.pass_over(messages, batch.position)
        self.bell.ring()

    @property
    def ends(self) -> list[int]:
        return [feed.end for feed in self.feeds]

    @property
    def lasts(self) -> list[Any]:
        return [feed.last for feed in self.feeds]

    def expect_stream(self) -> None:
        self._expected_from = time.monotonic()

    def give_event_id(self) -> str:
        self.expect_stream()
        return event_id(self.ends, self.lasts)
