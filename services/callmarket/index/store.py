"""The topics `sessions` and `checkpoints`, of one partition.

A checkpoint is written first, and its milestone then says where it is. Neither is in a
transaction: any owner would write the same, and of two copies the later counts.
"""

import asyncio
from collections.abc import AsyncGenerator, Iterable, Mapping
from contextlib import aclosing, suppress

import msgspec
from msgspec import Struct

from callmarket.index import checkpoints
from callmarket.index.chronicle import Note
from callmarket.index.milestones import Milestone
from callmarket.index.reading import Partition
from callmarket.messages.wire import DECODE_ERRORS, encode
from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.records.batches import Batches
from callmarket.streams.records.reader import Reader
from callmarket.streams.serving.snapshots import Header, Snapshot, pack, snapshots_in
from callmarket.streams.topics import CHECKPOINTS, SESSIONS, full_name

# How far a checkpoint's records may be spread, by another owner's among them.
_MOST_RECORDS = 256


class Filed(Struct, omit_defaults=True, gc=False):
    """A record of `sessions`. Its key is the product."""

    digest: str
    milestone: Milestone
    # Its offset in `checkpoints`.
    checkpoint: int | None = None


_decode = msgspec.json.Decoder(Filed).decode


async def read_index(partition: Partition, product: str | None = None) -> dict[str, Filed]:
    """The sound records by digest, in the order of their last writing. Any may be foreign."""
    found: dict[str, Filed] = {}
    if not partition.has(SESSIONS):
        return found
    key = product and product.encode()
    async with partition.open(SESSIONS) as reader:
        await reader.start_at(None)
        while record := await reader.next_before(reader.end_at_start):
            if key in (None, record.key):
                with suppress(*DECODE_ERRORS):
                    filed = _decode(record.value or b"")
                    if filed.digest == filed.milestone.digest():
                        found.pop(filed.digest, None)
                        found[filed.digest] = filed
    return found


def milestones_in(index: Mapping[str, Filed]) -> dict[str, Milestone]:
    return {digest: filed.milestone for digest, filed in index.items()}


async def read_checkpoints(
    partition: Partition, wanted: Iterable[Filed]
) -> AsyncGenerator[tuple[Filed, bytes]]:
    """Those that are there and sound. Close it with `aclosing`."""
    wanted = list(wanted)
    if wanted and partition.has(CHECKPOINTS):
        async with partition.open(CHECKPOINTS) as reader:
            for filed in wanted:
                if state := await read_checkpoint(reader, filed):
                    yield filed, state


async def read_checkpoint(reader: Reader, filed: Filed) -> bytes | None:
    first, end = await reader.bounds()
    if filed.checkpoint is None or not first <= filed.checkpoint < end:
        return None
    await reader.start_at(filed.checkpoint)
    async with aclosing(snapshots_in(reader, filed.checkpoint + _MOST_RECORDS)) as found:
        async for stored in found:
            with suppress(ValueError, *DECODE_ERRORS):
                header, labelled = stored.unpack()
                digest, _, state = labelled.partition(b"\n")
                if (header.version, digest) == (checkpoints.VERSION, filed.digest.encode()):
                    checkpoints.load_checkpoint(state)
                    return state
            if stored.offset == filed.checkpoint:
                break
    return None


async def file_notes(partition: Partition, notes: Iterable[Note]) -> None:
    """One whose checkpoint was dropped is left out."""
    partition.require(SESSIONS, CHECKPOINTS)
    async with open_producer(partition.settings) as producer:
        states, index = (
            Batches(producer, full_name(partition.settings, topic), partition.number)
            for topic in (CHECKPOINTS, SESSIONS)
        )
        for note in notes:
            filed = Filed(note.milestone.digest(), note.milestone)
            if note.state is not None:
                filed.checkpoint = await _write(states, filed.digest, note.state)
            elif note.milestone.has_checkpoint:
                continue
            index.add([(note.milestone.product.encode(), encode(filed))])
        await index.send()


async def _write(batches: Batches, digest: str, state: bytes) -> int:
    labelled = Snapshot(Header(checkpoints.VERSION, {}, 0), digest.encode() + b"\n" + state)
    first, *rest = await asyncio.to_thread(pack, labelled)
    # In a batch of its own, so that its offset is known and it is fetched without others.
    batches.add([first])
    receipt = await batches.send()
    assert receipt is not None
    batches.add(rest)
    await batches.send()
    return receipt.end_offset - 1
