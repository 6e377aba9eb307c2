"""What the `layout` topic says of the exchange."""

import secrets
from contextlib import suppress

import msgspec

from callmarket.messages.editions import FIRST
from callmarket.messages.wire import DECODE_ERRORS
from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.records.batches import Batches
from callmarket.streams.records.reader import open_reader
from callmarket.streams.settings import Settings
from callmarket.streams.topics import LAYOUT, full_name


class Restoration(msgspec.Struct, frozen=True, omit_defaults=True):
    """A log was made again from a backup. Times are in milliseconds since the epoch."""

    # What the earlier log was sent after this is lost.
    last_moment: int
    restored_at: int
    # The earlier log's identity.
    of: str = ""
    # By topic and product, the last `seq` that the two logs have in common.
    last_seqs: dict[str, dict[str, int]] = {}


class Layout(msgspec.Struct, frozen=True, omit_defaults=True):
    partitions: int
    # Recorded once every partition of `commands` has its marker.
    edition: int = FIRST
    # Empty on a log of 0.1.0's until `init` has run. A restored log has a new one.
    identity: str = ""
    # Of this log and those that it descends from, oldest first.
    restorations: tuple[Restoration, ...] = ()
    # While a restore is unfinished, the checksum of its backup's last step.
    restoring: str = ""


def new_identity() -> str:
    return secrets.token_hex(8)


async def recorded_layout(settings: Settings) -> Layout | None:
    """The topic must exist: asking for one that does not may create it."""
    found = None
    async with open_reader(settings, LAYOUT, 0) as reader:
        await reader.start_at(None)
        while record := await reader.next_before(reader.end_at_start):
            with suppress(*DECODE_ERRORS):
                found = msgspec.json.decode(record.value or b"", type=Layout)
    return found


async def record_layout(settings: Settings, layout: Layout) -> int:
    """Returns the record's offset."""
    async with open_producer(settings) as producer:
        batches = Batches(producer, full_name(settings, LAYOUT), 0)
        batches.add([(None, msgspec.json.encode(layout))])
        receipt = await batches.send()
    assert receipt is not None
    return receipt.end_offset - 1
