"""`commands` to `events`."""

from collections.abc import Mapping, Sequence

from callmarket.matching import snapshot
from callmarket.matching.matcher import Matcher
from callmarket.messages.commands import Logged, StartEdition, Unreadable
from callmarket.messages.editions import FIRST, MARKER_KEY, known
from callmarket.messages.events import Event
from callmarket.messages.wire import decode_command, decode_marker
from callmarket.streams.records.reader import Record
from callmarket.streams.serving.stage import Clock, NeedsWholeLog, Stage
from callmarket.streams.topics import partition_of


def read_record(record: Record, edition: int) -> Logged:
    """What a record of `commands` is, in a partition that has reached this edition."""
    command = decode_command(record.value, edition)
    return _marker_or(command, record, edition) if type(command) is Unreadable else command


def _marker_or(refusal: Unreadable, record: Record, edition: int) -> StartEdition | Unreadable:
    marker = decode_marker(record.value)
    if marker is None or record.key != MARKER_KEY:
        return refusal
    return StartEdition(edition=max(edition, known(marker.edition)))


class MatcherStage(Stage):
    name = "matcher"
    inputs = ("commands",)
    output = "events"
    snapshot_version = snapshot.VERSION
    names_senders = True

    def __init__(self, partition: int, partitions: int) -> None:
        super().__init__(partition, partitions)
        self.matcher = Matcher(FIRST)

    def apply(self, topic: str, records: Sequence[Record]) -> list[Event]:
        events: list[Event] = []
        matcher = self.matcher
        apply, defined_here = matcher.apply, matcher.markets
        for record in records:
            # As `read_record` does, with one call fewer.
            command: Logged = decode_command(record.value, matcher.edition)
            if type(command) is Unreadable:
                command = _marker_or(command, record, matcher.edition)
                if matcher.is_partial and type(command) is StartEdition:
                    raise NeedsWholeLog
            if command.product in defined_here or not self.is_misplaced(command.product):
                events += apply(command, record.timestamp)
            else:
                events += matcher.refuse_misplaced(command, record.timestamp)
        return events

    def is_misplaced(self, product: str | None) -> bool:
        return product is not None and partition_of(product, self.partitions) != self.partition

    def deadlines(self) -> Mapping[str, int]:
        return self.matcher.next_deadlines()

    def clocks(self) -> Mapping[str, Clock]:
        return {
            product: Clock(market.journal.now, market.opened_at if market.is_open else None)
            for product, market in self.matcher.markets.items()
        }

    def dump(self) -> bytes:
        return snapshot.dump(self.matcher)

    def load(self, state: bytes) -> None:
        self.matcher = snapshot.load(state)
