"""Bringing a state machine back to where its published history ends.

It starts from a snapshot or from nothing, applies the input again, and holds each output against
the one that was published. So the output topic itself says where to resume, even if the group's
offsets have expired, and a changed rule stops the service instead of forking history.
"""

import asyncio
from collections import deque
from collections.abc import Mapping
from typing import NamedTuple

import msgspec
import structlog

from callmarket.errors import CallmarketError
from callmarket.messages.comparison import first_difference
from callmarket.messages.wire import encode
from callmarket.streams.records.reader import Reader, Record
from callmarket.streams.serving.lease import Lease
from callmarket.streams.serving.snapshots import Header, SnapshotStore
from callmarket.streams.serving.stage import Message, Stage

log = structlog.get_logger()


class HistoryDiffers(CallmarketError):
    def __init__(self, place: str, difference: str) -> None:
        super().__init__(
            f"refusing to fork history at {place}: {difference}. Run the release that wrote it,"
            " or look for a foreign writer with `callmarket audit`"
        )


class Recovered(NamedTuple):
    stage: Stage
    replayed: int
    # The rest of one input's outputs, if a transaction was cut short after the first of them.
    unpublished: list[Message]


async def recover(
    kind: type[Stage],
    lease: Lease,
    store: SnapshotStore,
    inputs: Mapping[str, Reader],
    output: Reader,
) -> Recovered:
    """Leaves each reader where the work goes on. The last owner must already be fenced."""
    committed = {topic: await lease.committed(topic) for topic in inputs}
    stage, header = await _restore(kind, lease, store, inputs, output)
    await output.start_at(header.published_to)
    for topic, reader in inputs.items():
        await reader.start_at(header.positions.get(topic, 0))

    replayed = 0
    recomputed: deque[Message] = deque()
    cause = ""
    is_past_commit = False
    while published := await output.next_before(output.end_at_start):
        while not recomputed:
            source = inputs[stage.source_of(published.value or b"")]
            record = await source.next_before(source.end_at_start)
            if record is None:
                raise HistoryDiffers(
                    _place(output, published),
                    f"nothing in {source.name} causes {published.value!r:.300}",
                )
            recomputed.extend(stage.apply(source.topic, [record]))
            replayed += 1
            cause = _place(source, record)
            is_past_commit |= record.offset >= committed[source.topic]
        expected = encode(recomputed.popleft())
        if expected != published.value and (found := first_difference(published.value, expected)):
            raise HistoryDiffers(f"{_place(output, published)}, caused by {cause}", found)

    for topic, reader in inputs.items():
        while not recomputed and (record := await reader.next_before(committed[topic])):
            recomputed.extend(stage.apply(topic, [record]))
            replayed += 1
            cause = _place(reader, record)
    if recomputed and not is_past_commit:
        raise HistoryDiffers(cause, f"{output.name} lacks {encode(recomputed[0])!r:.300}")
    return Recovered(stage, replayed, list(recomputed))


async def _restore(
    kind: type[Stage],
    lease: Lease,
    store: SnapshotStore,
    inputs: Mapping[str, Reader],
    output: Reader,
) -> tuple[Stage, Header]:
    """The newest snapshot that is sound and fits the topics, or else a new state machine."""
    ends = {each.topic: (await each.bounds())[1] for each in (*inputs.values(), output)}
    for stored in await store.read():
        stage = kind(lease.partition, lease.partitions)
        try:
            # In a thread, so that heartbeats go on while a large state loads.
            header, state = await asyncio.to_thread(stored.unpack)
            if header.version != kind.snapshot_version:
                raise ValueError(f"its version is {header.version}")
            reach = header.positions | {output.topic: header.published_to}
            if any(offset > ends.get(topic, -1) for topic, offset in reach.items()):
                raise ValueError("it is ahead of the topics")
            await asyncio.to_thread(stage.load, state)
        except (ValueError, msgspec.DecodeError) as error:
            log.warning("snapshot passed over", offset=stored.offset, reason=str(error))
        else:
            return stage, header
    return kind(lease.partition, lease.partitions), Header(kind.snapshot_version, {}, 0)


def _place(reader: Reader, record: Record) -> str:
    return f"{reader.name} offset {record.offset}"
