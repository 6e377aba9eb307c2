"""`commands` to `events`."""

from collections.abc import AsyncGenerator, Mapping, Sequence

from callmarket.index.chronicle import ROUTINE, Annals, Chronicle, Note, join_state, split_state
from callmarket.index.reading import Partition
from callmarket.index.scribe import Scribe
from callmarket.matching import snapshot
from callmarket.matching.matcher import Matcher
from callmarket.messages.commands import Logged, StartEdition, Unreadable
from callmarket.messages.editions import FIRST, MARKER_KEY, known
from callmarket.messages.events import Event
from callmarket.messages.wire import decode_command, decode_marker
from callmarket.streams.records.reader import Reader, Record
from callmarket.streams.serving.stage import Clock, Companion, NeedsWholeLog, Stage
from callmarket.streams.settings import Settings
from callmarket.streams.topics import partition_of

_SLICE_RECORDS = 250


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
        # Of no use while the matcher is partial, since it has then missed the earlier sessions.
        self.chronicle = Chronicle()

    def apply(self, topic: str, records: Sequence[Record]) -> list[Event]:
        events: list[Event] = []
        matcher = self.matcher
        apply, defined_here = matcher.apply, matcher.markets
        last_offsets = self.chronicle.annals.last_offsets
        for record in records:
            command = decode_command(record.value, matcher.edition)
            if type(command) in ROUTINE and (product := command.product) in defined_here:
                events += apply(command, record.timestamp)
                last_offsets[product] = record.offset
            else:
                events += self._apply_other(command, record, self.output_from + len(events))
        self.output_from += len(events)
        return events

    def _apply_other(self, command: Logged, record: Record, events_from: int) -> list[Event]:
        matcher = self.matcher
        if type(command) is Unreadable:
            command = _marker_or(command, record, matcher.edition)
            if matcher.is_partial and type(command) is StartEdition:
                raise NeedsWholeLog
        if command.product not in matcher.markets and self.is_misplaced(command.product):
            self.chronicle.note_day(record)
            return matcher.refuse_misplaced(command, record.timestamp)
        if matcher.is_partial:
            return matcher.apply(command, record.timestamp)
        return self.chronicle.apply(matcher, command, record, events_from)

    def is_misplaced(self, product: str | None) -> bool:
        return product is not None and partition_of(product, self.partitions) != self.partition

    def deadlines(self) -> Mapping[str, int]:
        return self.matcher.next_deadlines()

    def clocks(self) -> Mapping[str, Clock]:
        return {
            product: Clock(market.journal.now, market.opened_at if market.is_open else None)
            for product, market in self.matcher.markets.items()
        }

    def has_closed_session(self, topic: str, records: Sequence[Record]) -> bool:
        has_closed, self.chronicle.has_closed = self.chronicle.has_closed, False
        return has_closed

    def companion(self, settings: Settings) -> Companion:
        return Scribe(settings, self.partition, self.chronicle, notes_from_start)

    def dump(self) -> bytes:
        state = snapshot.dump(self.matcher)
        return state if self.matcher.is_partial else join_state(state, self.chronicle.annals)

    def load(self, state: bytes) -> None:
        self.take_over(*split_state(state))

    def take_over(self, state: bytes, annals: Annals | None) -> None:
        matcher = snapshot.load(state)
        if annals is None and not matcher.is_partial:
            raise ValueError("it does not say where the sessions are")
        self.matcher, self.chronicle = matcher, Chronicle(annals)

    async def play(self, reader: Reader) -> AsyncGenerator[list[Note]]:
        """Apply `commands` to its present end, and publish nothing. Gives each slice's notes."""
        self.chronicle.drops_nothing = True
        while await reader.peek_before(reader.end_at_start):
            records = [each for each in await reader.read(0) if each.offset < reader.end_at_start]
            for start in range(0, len(records), _SLICE_RECORDS):
                self.apply("commands", records[start : start + _SLICE_RECORDS])
                yield self.chronicle.take_notes()


async def notes_from_start(partition: Partition) -> AsyncGenerator[list[Note]]:
    """Close it with `aclosing`."""
    async with partition.open("commands") as reader:
        await reader.start_at(0)
        async for notes in MatcherStage(partition.number, partition.total).play(reader):
            yield notes
