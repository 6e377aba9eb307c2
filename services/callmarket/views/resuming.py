"""Where a reader of `events` goes on, once it has taken the snapshots in."""

from collections.abc import Mapping
from typing import TypeVar

from callmarket.marketdata.state import PublisherState
from callmarket.streams.consuming.following import Position
from callmarket.views.contents import Outline
from callmarket.views.finding import Start, places_in

S = TypeVar("S", bound=Outline | PublisherState)


def position_after(starts: Mapping[int, Start[S]]) -> Position:
    offsets, marks = places_in(starts, "events")
    last_seqs = {
        product: seq
        for start in starts.values()
        for product, seq in start.state.last_event_seqs.items()
    }
    return Position(offsets, last_seqs, marks=marks)
