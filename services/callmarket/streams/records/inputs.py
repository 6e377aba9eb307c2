"""Waiting on several readers at once."""

import asyncio
import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Self

from callmarket.streams.records.marks import Mark
from callmarket.streams.records.reader import Reader, Record
from callmarket.streams.tasks import cancel_all

# Also how soon a service notices that it should stop, or that a deadline is due.
_WAIT_S = 0.1
_SLICE_RECORDS = 250


class Batch(NamedTuple):
    reader: Reader
    records: list[Record]
    # Where to resume once these records are done with.
    position: int
    mark: Mark | None = None

    def slices(self) -> Iterator["Batch"]:
        """At least one. Each, with all that is made of it, fits a core's own cache."""
        reader, records = self.reader, self.records
        start = 0
        for start in range(_SLICE_RECORDS, len(records), _SLICE_RECORDS):
            yield Batch(reader, records[start - _SLICE_RECORDS : start], records[start].offset)
        yield self._replace(records=records[start:])


class Inputs:
    """A read is never cancelled between batches, since that could drop what it had fetched.

    Once the readers have caught up, records gather for `gather_s`. One after a pause goes at once.
    """

    def __init__(self, gather_s: float = 0.0) -> None:
        self.gather_s = gather_s
        # Whether more was waiting when the last batches were given.
        self.is_behind = False
        self._gathered_at = 0.0
        self._behind: set[Reader] = set()
        self._reads: dict[Reader, asyncio.Task[Batch]] = {}

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await cancel_all(self._reads.values())

    async def next_batches(self, readers: Sequence[Reader]) -> list[Batch]:
        """A batch from whichever answer first, in the order given. It may be empty."""
        if (wait_s := self._gathered_at - time.monotonic()) > 0:
            await asyncio.sleep(wait_s)
        for reader in readers:
            if reader not in self._reads:
                self._reads[reader] = asyncio.create_task(self._read(reader))
        done, _ = await asyncio.wait(
            [self._reads[reader] for reader in readers], return_when=asyncio.FIRST_COMPLETED
        )
        batches = [self._reads.pop(each).result() for each in readers if self._reads[each] in done]
        self.is_behind = not self._behind.isdisjoint(readers)
        if not self.is_behind and any(each.records for each in batches):
            self._gathered_at = time.monotonic() + self.gather_s
        return batches

    async def _read(self, reader: Reader) -> Batch:
        records = await reader.read(_WAIT_S)
        # Asked now, since the next fetch is on its way and will nearly always find more.
        if records and reader.lag:
            self._behind.add(reader)
        else:
            self._behind.discard(reader)
        if not records:
            await reader.require_broker()
        return Batch(reader, records, reader.position, reader.mark)
