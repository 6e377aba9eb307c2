"""`commands` to `events`."""

from collections.abc import AsyncGenerator, Mapping, Sequence

from callmarket.errors import CallmarketError
from callmarket.index.chronicle import ROUTINE, Annals, Chronicle, Note, join_state, split_state
from callmarket.index.reading import Partition
from callmarket.index.scribe import Scribe
from callmarket.matching import snapshot
from callmarket.matching.matcher import Matcher
from callmarket.messages.commands import Failure, Logged, StartEdition, Unreadable
from callmarket.messages.editions import FIRST, MARKER_KEY, known
from callmarket.messages.events import Event
from callmarket.messages.failures import FAILURE_KEY, failure_behind, kind_of
from callmarket.messages.wire import decode_command, decode_marker, encode
from callmarket.stages.failures import failure_in, failures_ahead
from callmarket.streams.records.inputs import Batch
from callmarket.streams.records.reader import Reader, Record
from callmarket.streams.serving.stage import Clock, Companion, InputFailed, NeedsWholeLog, Stage
from callmarket.streams.settings import Settings
from callmarket.streams.topics import partition_of

# A command is applied, then its product is halted instead, and then frozen instead.
_TRIES = 3


def read_record(record: Record, edition: int) -> Logged:
    """What a record of `commands` is, in a partition that has reached this edition."""
    command = decode_command(record.value, edition)
    return _marker_or(command, record, edition) if type(command) is Unreadable else command


def _marker_or(refusal: Unreadable, record: Record, edition: int) -> Logged:
    if failure := failure_in(record):
        return failure
    marker = decode_marker(record.value)
    if marker is None or record.key != MARKER_KEY:
        return refusal
    return StartEdition(edition=max(edition, known(marker.edition)))


class MatcherStage(Stage):
    name = "matcher"
    inputs = ("commands",)
    output = "events"
    snapshot_version = snapshot.VERSION

    def __init__(self, partition: int, partitions: int) -> None:
        super().__init__(partition, partitions)
        self.matcher = Matcher(FIRST)
        # Of no use while the matcher is partial, since it has then missed the earlier sessions.
        self.chronicle = Chronicle()
        self._markers: list[tuple[bytes, bytes]] = []

    def apply(self, topic: str, records: Sequence[Record]) -> list[Event]:
        events: list[Event] = []
        matcher, failed = self.matcher, self.failed_inputs
        ends = self.output_ends = []
        apply, defined_here = matcher.apply, matcher.markets
        last_offsets = self.chronicle.annals.last_offsets
        for record in records:
            if failed and (times := failed[record.offset]):
                self._mark_failed(record, times)
            command = decode_command(record.value, matcher.edition)
            try:
                if type(command) in ROUTINE and (product := command.product) in defined_here:
                    events += apply(command, record.timestamp)
                    last_offsets[product] = record.offset
                else:
                    events += self._apply_other(command, record, self.output_from + len(events))
            except (NeedsWholeLog, CallmarketError, MemoryError):
                raise
            except Exception as bug:
                raise self._input_failed(command, record, bug) from bug
            ends.append(len(events))
        self.output_from += len(events)
        return events

    def _apply_other(self, command: Logged, record: Record, events_from: int) -> list[Event]:
        matcher = self.matcher
        if type(command) is Unreadable:
            command = _marker_or(command, record, matcher.edition)
            if matcher.is_partial and type(command) is StartEdition:
                raise NeedsWholeLog
            if type(command) is Failure:
                return matcher.apply(command, record.timestamp)
        if command.product not in matcher.markets and self.is_misplaced(command.product):
            self.chronicle.note_day(record)
            return matcher.refuse_misplaced(command, record.timestamp)
        if matcher.is_partial:
            return matcher.apply(command, record.timestamp)
        return self.chronicle.apply(matcher, command, record, events_from)

    def _input_failed(self, command: Logged, record: Record, bug: Exception) -> InputFailed:
        has_product = self.matcher.failure_of(command, record.timestamp, freezes=False) is not None
        return InputFailed(
            f"the {kind_of(command)} for {command.product} at offset {record.offset} of commands"
            f" partition {self.partition} sets off a bug in this release: {bug!r:.300}",
            self.partition,
            record.offset,
            can_be_confined=has_product and self.failed_inputs[record.offset] + 1 < _TRIES,
        )

    def _mark_failed(self, record: Record, times: int) -> None:
        """Only now, since the state that it left behind could not be trusted for the `seq`."""
        matcher, command = self.matcher, decode_command(record.value, self.matcher.edition)
        market = matcher.markets.get(command.product or "")
        freezes = times > 1 or (market is not None and market.listings.has_failed)
        failure = matcher.failure_of(command, record.timestamp, freezes=freezes)
        if failure is not None and matcher.foreseen(command, record.timestamp) is None:
            matcher.foresee(failure)
            self._markers.append((FAILURE_KEY, encode(failure)))

    def take_markers(self) -> list[tuple[bytes, bytes]]:
        markers, self._markers = self._markers, []
        return markers

    async def look_ahead(self, settings: Settings, reader: Reader) -> None:
        for failure in await failures_ahead(settings, reader):
            self.matcher.foresee(failure)

    def foresee(self, published: bytes) -> None:
        if failure := failure_behind(published):
            self.matcher.foresee(failure)

    def is_misplaced(self, product: str | None) -> bool:
        return product is not None and partition_of(product, self.partitions) != self.partition

    def deadlines(self) -> Mapping[str, int]:
        return self.matcher.next_deadlines()

    def clocks(self) -> Mapping[str, Clock]:
        return {
            product: Clock(
                market.journal.now,
                market.opened_at if market.is_open else None,
                market.listings.has_failed,
            )
            for product, market in self.matcher.markets.items()
        }

    def has_closed_session(self) -> bool:
        has_closed, self.chronicle.has_closed = self.chronicle.has_closed, False
        return has_closed

    def companion(self, settings: Settings) -> Companion:
        return Scribe(settings, self.partition, self.chronicle, notes_from_start)

    def shed(self) -> None:
        self.chronicle.drop_old_notes()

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

    async def play(self, settings: Settings, reader: Reader) -> AsyncGenerator[list[Note]]:
        """Apply `commands` to its present end, and publish nothing. Gives each slice's notes."""
        self.chronicle.drops_nothing = True
        await self.look_ahead(settings, reader)
        while await reader.peek_before(reader.end_at_start):
            records = [each for each in await reader.read(0) if each.offset < reader.end_at_start]
            for each in Batch(reader, records, reader.position).slices():
                self.apply("commands", each.records)
                yield self.chronicle.take_notes()


async def notes_from_start(partition: Partition) -> AsyncGenerator[list[Note]]:
    """Close it with `aclosing`."""
    async with partition.open("commands") as reader:
        await reader.start_at(0)
        stage = MatcherStage(partition.number, partition.total)
        async for notes in stage.play(partition.settings, reader):
            yield notes
