"""Keeping the stored index whole, in the matcher's process.

Notes are filed just before the snapshot that follows them, so a recovery passes again any that a
crash lost. Whatever else is missing is made up by a replay in the background.
"""

import asyncio
from collections.abc import AsyncGenerator, Callable
from contextlib import aclosing

import structlog

from callmarket.errors import CallmarketError
from callmarket.index.chronicle import Chronicle, Note
from callmarket.index.milestones import chain_to
from callmarket.index.reading import Partition, partitions_of
from callmarket.index.store import Filed, file_notes, milestones_in, read_checkpoints, read_index
from callmarket.streams.serving.stage import Companion
from callmarket.streams.settings import Settings
from callmarket.streams.topics import CHECKPOINTS, SESSIONS

# The notes of a whole partition of `commands`, a few records' worth at a time.
Replay = Callable[[Partition], AsyncGenerator[list[Note]]]

_LOOK_S = 0.5
_LONGEST_PAUSE_S = 600.0
# Between the slices of a replay, so that trading comes first.
_YIELD_S = 0.001

log = structlog.get_logger()


class Scribe(Companion):
    def __init__(
        self, settings: Settings, number: int, chronicle: Chronicle, replay: Replay
    ) -> None:
        self._settings = settings
        self._number = number
        self._chronicle = chronicle
        self._replay = replay
        self._filing: list[Note] = []

    async def before_snapshot(self) -> None:
        self._filing = self._chronicle.take_notes()
        try:
            if self._filing:
                await file_notes(await self._partition(), self._filing)
        except CallmarketError as error:
            self._chronicle.has_gap = True
            log.warning("sessions not indexed", reason=str(error))
        finally:
            self._filing = []

    async def run(self) -> None:
        pause_s = _LOOK_S
        while True:
            self._chronicle.has_gap = False
            try:
                await self._fill_gaps()
            except CallmarketError as error:
                log.warning("sessions not indexed", reason=str(error))
                pause_s = min(2 * pause_s, _LONGEST_PAUSE_S)
                await asyncio.sleep(pause_s)
                continue
            pause_s = _LOOK_S
            while not self._chronicle.has_gap:
                await asyncio.sleep(_LOOK_S)

    async def _fill_gaps(self) -> None:
        heads = [story.head for story in self._chronicle.annals.stories.values() if story.head]
        if not heads:
            return
        on_their_way = {
            note.milestone.digest(): note.milestone
            for note in (*self._filing, *self._chronicle.notes)
            if note.state is not None or not note.milestone.has_checkpoint
        }
        partition = await self._partition()
        partition.require(SESSIONS, CHECKPOINTS)
        index = await read_index(partition)
        known = milestones_in(index) | on_their_way
        chains = [chain_to(head, known) for head in heads]
        ours = {each.digest() for chain in chains for each in chain or ()}
        if not await _have_checkpoints(partition, [index[each] for each in index if each in ours]):
            known = on_their_way
        elif all(chains):
            return
        log.info("indexing earlier sessions in the background")
        async with aclosing(self._replay(partition)) as slices:
            async for notes in slices:
                if missing := [each for each in notes if each.milestone.digest() not in known]:
                    await file_notes(partition, missing)
                await asyncio.sleep(_YIELD_S)
        log.info("earlier sessions indexed")

    async def _partition(self) -> Partition:
        return (await partitions_of(self._settings))[self._number]


async def _have_checkpoints(partition: Partition, index: list[Filed]) -> bool:
    """The first and the last tell a topic that was made again, or cut short at either end."""
    having = [each for each in index if each.checkpoint is not None]
    asked = having[:1] + having[-1:]
    return len([each async for each in read_checkpoints(partition, asked)]) == len(asked)
