"""`commands` to `events`."""

from collections.abc import Mapping, Sequence

from callmarket.matching import snapshot
from callmarket.matching.matcher import Matcher
from callmarket.messages.events import Event
from callmarket.messages.wire import decode_command
from callmarket.streams.records.reader import Record
from callmarket.streams.serving.stage import Stage
from callmarket.streams.topics import partition_of


class MatcherStage(Stage):
    name = "matcher"
    inputs = ("commands",)
    output = "events"
    snapshot_version = snapshot.VERSION

    def __init__(self, partition: int, partitions: int) -> None:
        super().__init__(partition, partitions)
        self.matcher = Matcher()

    def apply(self, topic: str, records: Sequence[Record]) -> list[Event]:
        events: list[Event] = []
        apply, defined_here = self.matcher.apply, self.matcher.markets
        for record in records:
            command = decode_command(record.value)
            if command.product in defined_here or not self.is_misplaced(command.product):
                events += apply(command, record.timestamp)
            else:
                events += self.matcher.refuse_misplaced(command, record.timestamp)
        return events

    def is_misplaced(self, product: str | None) -> bool:
        return product is not None and partition_of(product, self.partitions) != self.partition

    def deadlines(self) -> Mapping[str, int]:
        return self.matcher.next_deadlines()

    def dump(self) -> bytes:
        return snapshot.dump(self.matcher)

    def load(self, state: bytes) -> None:
        self.matcher = snapshot.load(state)
