"""Holding one partition of `sessions` and `checkpoints` against what `commands` gives.

What is missing or damaged is no difference, since nobody uses it. It counts as still to come.
"""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager

import msgspec

from callmarket.index.chronicle import Note
from callmarket.index.reading import Partition
from callmarket.index.store import Filed, read_checkpoint, read_index
from callmarket.messages.wire import encode
from callmarket.replay.audit.findings import Difference, Differs, Tally
from callmarket.replay.audit.topics import any_difference, as_text
from callmarket.streams.records.reader import Reader
from callmarket.streams.topics import CHECKPOINTS, SESSIONS, full_name


class IndexCheck:
    def __init__(
        self,
        partition: Partition,
        index: dict[str, Filed],
        checkpoints: Reader | None,
        tallies: dict[str, Tally],
    ) -> None:
        self._partition = partition
        self._checkpoints = checkpoints
        self._tallies = tallies
        # One that names another command is of another log.
        self._by_command = {each.milestone.command: each for each in index.values()}

    async def expect(self, note: Note) -> None:
        milestone, state = note.milestone, None
        filed = self._by_command.get(milestone.command)
        if filed is not None and filed.milestone != milestone:
            self._compare(SESSIONS, note, encode(filed.milestone), encode(milestone))
        self._count(SESSIONS, filed is not None)
        if note.state is None:
            return
        if filed is not None and self._checkpoints is not None:
            state = await read_checkpoint(self._checkpoints, filed)
        # A matcher that has been restored may list its instruments in another order.
        if state is not None and msgspec.json.decode(state) != msgspec.json.decode(note.state):
            self._compare(CHECKPOINTS, note, state, note.state)
        self._count(CHECKPOINTS, state is not None)

    def _count(self, topic: str, is_there: bool) -> None:
        self._tallies[topic].agree += is_there
        self._tallies[topic].behind += not is_there

    def _compare(self, topic: str, note: Note, found: bytes, expected: bytes) -> None:
        if problem := any_difference(found, expected):
            place = (
                f"{full_name(self._partition.settings, topic)} partition {self._partition.number},"
                f" for {note.milestone.product} at offset {note.milestone.offset} of commands"
            )
            raise Differs(Difference(place, problem, as_text(found), as_text(expected)))


@asynccontextmanager
async def open_index_check(
    partition: Partition, tallies: dict[str, Tally]
) -> AsyncIterator[IndexCheck]:
    index = await read_index(partition)
    async with AsyncExitStack() as opened:
        reader = None
        if index and partition.has(CHECKPOINTS):
            reader = await opened.enter_async_context(partition.open(CHECKPOINTS))
        yield IndexCheck(partition, index, reader, tallies)
