"""`events` to `reviews`."""

from collections.abc import Sequence

import msgspec

from callmarket.messages.events import SessionClosed
from callmarket.messages.reviews import Review
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.wire import decode_events
from callmarket.streams.records.reader import Record
from callmarket.streams.serving.stage import Stage
from callmarket.surveillance import state
from callmarket.surveillance.desk import Surveillance


class _Saved(msgspec.Struct):
    last_event_seqs: dict[str, int]
    watches: list[state.WatchState]


class SurveillanceStage(Stage):
    name = "surveillance"
    inputs = ("events",)
    output = "reviews"
    gather_s = 0.05
    snapshot_version = state.VERSION

    def __init__(self, partition: int, partitions: int) -> None:
        super().__init__(partition, partitions)
        self._surveillance = Surveillance()
        self._sequence = SequenceCheck("events")
        self._has_closed = False

    def apply(self, topic: str, records: Sequence[Record]) -> list[Review]:
        events = decode_events([record.value for record in records])
        self._sequence.check_all(events)
        self._has_closed |= SessionClosed in map(type, events)
        return self._surveillance.apply_all(events)

    def has_closed_session(self) -> bool:
        has_closed, self._has_closed = self._has_closed, False
        return has_closed

    def dump(self) -> bytes:
        return msgspec.json.encode(_Saved(self._sequence.last, self._surveillance.states()))

    def load(self, state: bytes) -> None:
        saved = msgspec.json.decode(state, type=_Saved)
        self._surveillance = Surveillance(saved.watches)
        self._sequence = SequenceCheck("events", saved.last_event_seqs)
