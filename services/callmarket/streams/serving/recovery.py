"""Bringing a state machine back to where its published history ends.

It starts from a snapshot or from nothing, applies the input again, and holds each output against
the one that was published. So the output topic itself says where to resume, even if the group's
offsets have expired, and a changed rule stops the service instead of forking history.
"""

import asyncio
from collections.abc import Mapping
from typing import NamedTuple

import msgspec
import structlog

from callmarket.errors import AnotherLog, CallmarketError
from callmarket.streams.records.reader import Reader
from callmarket.streams.serving.lease import Lease
from callmarket.streams.serving.retracing import Mismatch, Retracing
from callmarket.streams.serving.snapshots import SnapshotStore, Stored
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
    *,
    uses_snapshots: bool = True,
) -> Recovered:
    """Leaves each reader where the work goes on. The last owner must already be fenced."""
    committed = {topic: await lease.committed(topic) for topic in inputs}
    snapshots = await store.read() if uses_snapshots else []
    stage = await _restore(kind, lease, snapshots, inputs, output)
    retracing = Retracing(stage, inputs, output, committed)
    foreign: list[Mismatch] = []
    # A record in place of one that is due is foreign only if the one that is due comes after all.
    doubt: Mismatch | None = None
    while published := await output.next_before(output.end_at_start):
        if (mismatch := await retracing.expect(published)) is None:
            doubt = None
        elif not kind.passes_over_foreign:
            raise HistoryDiffers(mismatch.place, mismatch.difference)
        else:
            foreign.append(mismatch)
            doubt = doubt or (mismatch if mismatch.expected else None)
    lacking = await retracing.expect_no_more()
    # With no committed offsets, nothing shows that what is due was never published.
    if (lacking or not any(committed.values())) and (first := doubt or lacking):
        raise HistoryDiffers(first.place, first.difference)
    if foreign:
        lease.note_foreign(kind.output, len(foreign), foreign[0].place)
    return Recovered(stage, retracing.replayed, list(retracing.due))


async def _restore(
    kind: type[Stage],
    lease: Lease,
    snapshots: list[Stored],
    inputs: Mapping[str, Reader],
    output: Reader,
) -> Stage:
    """The newest snapshot that is sound and of these topics, or else a new state machine.

    Each reader is left where that state ends.
    """
    readers = {**inputs, output.topic: output}
    ends = {topic: (await reader.bounds())[1] for topic, reader in readers.items()}
    for stored in snapshots:
        stage = kind(lease.partition, lease.partitions)
        try:
            # In a thread, so that heartbeats go on while a large state loads.
            header, state = await asyncio.to_thread(stored.unpack)
            if not 1 <= header.version <= kind.snapshot_version:
                raise ValueError(f"its version is {header.version}")
            reach = header.positions | {output.topic: header.published_to}
            if any(offset > ends.get(topic, -1) for topic, offset in reach.items()):
                raise ValueError("it is ahead of the topics")
            await asyncio.to_thread(stage.load, state)
            for topic, reader in readers.items():
                place = (header.marks[topic],) if topic in header.marks else ()
                await reader.start_at(reach.get(topic, 0), *place)
        except AnotherLog:
            log.warning("snapshot passed over", offset=stored.offset, reason="it is of another log")
        except (ValueError, msgspec.DecodeError) as error:
            log.warning("snapshot passed over", offset=stored.offset, reason=str(error))
        else:
            return stage
    for reader in readers.values():
        await reader.start_at(0)
    return kind(lease.partition, lease.partitions)
