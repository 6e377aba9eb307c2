"""The command log as entries, from Kafka or from a command file."""

from collections.abc import AsyncGenerator
from contextlib import AsyncExitStack
from heapq import heapify, heappop, heapreplace
from pathlib import Path

from callmarket.files.command_file import Entry, read_command_file
from callmarket.messages.wire import decode_command
from callmarket.stages.matcher import MatcherStage
from callmarket.streams.log.layout import count_partitions
from callmarket.streams.monitoring.progress import RECORDS_PER_REPORT, Progress, unwatched
from callmarket.streams.records.reader import open_reader
from callmarket.streams.settings import Settings
from callmarket.streams.topics import partition_of

# Close it with `aclosing`.
Log = AsyncGenerator[Entry]


async def topic_log(
    settings: Settings, progress: Progress = unwatched, *, home_of: str | None = None
) -> Log:
    """`commands` to its present end, merged by time. An entry's `line` is its offset.

    With `home_of`, only the partition that holds that product is read.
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
        heads = [
            (first.timestamp, reader.partition, first, reader)
            for reader in readers
            if (first := await reader.next_before(reader.end_at_start))
        ]
        heapify(heads)
        stages = {partition: MatcherStage(partition, partitions) for partition in chosen}
        count = 0
        while heads:
            at, partition, record, reader = heads[0]
            command = decode_command(record.value)
            is_misplaced = stages[partition].is_misplaced(command.product)
            yield Entry(record.offset, at, command, record.value, is_misplaced)
            if following := await reader.next_before(reader.end_at_start):
                heapreplace(heads, (following.timestamp, partition, following, reader))
            else:
                heappop(heads)
            count += 1
            if count % RECORDS_PER_REPORT == 0:
                done = sum(min(each.position, each.end_at_start) for each in readers)
                progress(count, done / total)


async def file_log(path: Path, progress: Progress = unwatched) -> Log:
    for count, entry in enumerate(read_command_file(path), 1):
        yield entry
        if count % RECORDS_PER_REPORT == 0:
            progress(count, None)
