"""The command log as entries, from Kafka or from a command file."""

from collections.abc import AsyncGenerator
from contextlib import AsyncExitStack
from heapq import heapify, heappop, heapreplace
from pathlib import Path
from typing import NamedTuple

from callmarket.files.command_file import Entry, read_command_file
from callmarket.messages.commands import StartEdition
from callmarket.messages.editions import FIRST
from callmarket.stages.matcher import MatcherStage, read_record
from callmarket.streams.log.layout import count_partitions
from callmarket.streams.monitoring.progress import RECORDS_PER_REPORT, Progress, unwatched
from callmarket.streams.records.reader import Reader, open_reader
from callmarket.streams.settings import Settings
from callmarket.streams.topics import partition_of

# Close it with `aclosing`.
Log = AsyncGenerator[Entry]


async def topic_log(
    settings: Settings, progress: Progress = unwatched, *, home_of: str | None = None
) -> Log:
    """`commands` to its present end, merged by time. An entry's `line` is its offset.

    No partition goes past a marker until all that is of an earlier edition has been given, so
    that the entries read the same as one log. With `home_of`, only the partition that holds that
    product is read.
    """
    partitions = await count_partitions(settings, "commands")
    chosen = range(partitions) if home_of is None else [partition_of(home_of, partitions)]
    async with AsyncExitStack() as opened:
        readers = []
        for partition in chosen:
            readers.append(
                await opened.enter_async_context(open_reader(settings, "commands", partition))
            )
            await readers[-1].start_at(0)
        total = sum(reader.end_at_start for reader in readers)
        # Only each partition's next record competes, so a clock that steps back reorders nothing.
        stages = {partition: MatcherStage(partition, partitions) for partition in chosen}
        firsts = [await _next_head(each, FIRST, stages[each.partition]) for each in readers]
        heads = [first for first in firsts if first is not None]
        heapify(heads)
        # A topic starts at the first edition, and a log with no marker is read by the newest.
        if heads and heads[0].is_after_markers:
            yield Entry(0, 0, StartEdition(edition=FIRST), None)
        count = 0
        while heads:
            head = heads[0]
            yield head.entry
            if following := await _next_head(head.reader, head.edition, stages[head.partition]):
                heapreplace(heads, following)
            else:
                heappop(heads)
            count += 1
            if count % RECORDS_PER_REPORT == 0:
                done = sum(min(each.position, each.end_at_start) for each in readers)
                progress(count, done / total)


class _Head(NamedTuple):
    """A partition's next entry, which sorts by its first four fields."""

    edition: int
    is_after_markers: bool
    at: int
    partition: int
    entry: Entry
    reader: Reader


async def _next_head(reader: Reader, edition: int, stage: MatcherStage) -> _Head | None:
    record = await reader.next_before(reader.end_at_start)
    if record is None:
        return None
    at, command = record.timestamp, read_record(record, edition)
    entry = Entry(record.offset, at, command, record.value, stage.is_misplaced(command.product))
    if isinstance(command, StartEdition):
        return _Head(command.edition, False, at, reader.partition, entry, reader)
    return _Head(edition, True, at, reader.partition, entry, reader)


async def file_log(path: Path, progress: Progress = unwatched, edition: int | None = None) -> Log:
    for count, entry in enumerate(read_command_file(path, edition=edition), 1):
        yield entry
        if count % RECORDS_PER_REPORT == 0:
            progress(count, None)
