"""Finding a checkpoint's moment in `events`, `reviews` or `market-data`, by bisection.

Their offsets are not stored, since each can be computed again, and then has others.
"""

from collections.abc import Mapping

import msgspec
from msgspec import Struct

from callmarket.index.milestones import Counts
from callmarket.index.reading import Partition
from callmarket.messages.wire import DECODE_ERRORS
from callmarket.streams.records.reader import Reader, Record

# So many records are sooner read than bisected.
_NEAR = 64
_LONGEST_PROBE = 5000


class Heading(Struct, gc=False):
    """What places a message of any of these topics."""

    type: str = ""
    product: str | None = None
    seq: int | None = None
    trade: int | None = None


_decode = msgspec.json.Decoder(Heading).decode


def heading_of(record: Record) -> Heading:
    try:
        return _decode(record.value or b"")
    except DECODE_ERRORS:
        return Heading()


async def offset_before(partition: Partition, topic: str, reached: Mapping[str, Counts]) -> int:
    """An offset shortly before all that the partition's later commands caused."""
    async with partition.open(topic) as reader:
        low, high = await reader.bounds()
        while reached and high - low > _NEAR:
            middle = (low + high) // 2
            await reader.start_at(middle)
            if earlier := await _earlier(reader, min(high, middle + _LONGEST_PROBE), reached):
                low = earlier.offset + 1
            else:
                high = middle
    return low


async def _earlier(reader: Reader, end: int, reached: Mapping[str, Counts]) -> Record | None:
    """The next record that can be placed, if it is from before that moment."""
    while record := await reader.next_before(end):
        heading = heading_of(record)
        counts = reached.get(heading.product or "", Counts())
        if reader.topic == "market-data":
            # Its own `seq` depends on when the reviews came.
            number, last = heading.trade if heading.type == "trade" else None, counts.trade
        else:
            number, last = heading.seq, counts.seq if reader.topic == "events" else counts.review
        if number is not None:
            return record if number <= last else None
    return None
