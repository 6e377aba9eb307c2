"""The records that chosen stretches of `commands` caused in the other topics."""

import sys
from collections.abc import AsyncGenerator, Mapping

from callmarket.index.milestones import Counts
from callmarket.index.seeking import heading_of, offset_before
from callmarket.messages import market_data
from callmarket.messages.wire import DamagedRecord
from callmarket.replay.past.stretches import Stretch, TradeDates
from callmarket.replay.past.survey import Survey
from callmarket.streams.records.reader import Reader, Record

Stretches = Mapping[str, list[Stretch]]


async def start_before(reader: Reader, survey: Survey, stretches: Stretches) -> None:
    """The reader keeps the end that it has noted."""
    first = min((each[0].start for each in stretches.values()), key=lambda each: each.offset)
    [checkpoint] = await survey.checkpoints([first])
    end = reader.end_at_start
    await reader.start_at(await offset_before(survey.partition, reader.topic, checkpoint.reached))
    reader.end_at_start = end


class Sieve:
    """Reads `events` or `reviews`. Within a stretch it gives all that has the product's key."""

    def __init__(self, reader: Reader, stretches: Stretches, *, to_the_end: bool = False) -> None:
        """With `to_the_end`, a product's latest stretch also has whatever follows it."""
        self.name, self.end_at_start = reader.name, reader.end_at_start
        self._reader = reader
        self._left: dict[bytes | None, list[range]] = {}
        self._begun: set[bytes | None] = set()
        for product, its in stretches.items():
            seqs = [
                range(
                    self._next_seq(each.start.before),
                    sys.maxsize if to_the_end and each.is_latest else self._next_seq(each.after),
                )
                for each in its
            ]
            if any(seqs):
                self._left[product.encode()] = [each for each in seqs if each]

    async def next_before(self, end: int) -> Record | None:
        while self._left and (record := await self._reader.next_before(end)):
            if (left := self._left.get(record.key)) is None:
                continue
            seq = heading_of(record).seq or 0
            if seq < left[0].start and record.key not in self._begun:
                continue
            self._begun.add(record.key)
            if seq >= left[0][-1]:
                self._begun.remove(record.key)
                del left[0]
                if not left:
                    del self._left[record.key]
            return record
        return None

    def _next_seq(self, counts: Counts) -> int:
        return 1 + (counts.seq if self._reader.topic == "events" else counts.review)


async def public_records(
    reader: Reader, stretches: Stretches, dates: TradeDates
) -> AsyncGenerator[Record]:
    """Of `market-data`, from each `session_opened` of these dates up to the product's next."""
    openings = {p: sum(s.start.kind == "opened" for s in its) for p, its in stretches.items()}
    shown = {product for product, its in stretches.items() if its[0].start.kind == "defined"}
    while openings and (record := await reader.next_before(reader.end_at_start)):
        heading = heading_of(record)
        if (product := heading.product or "") not in openings:
            continue
        if heading.type == "session_opened":
            if _is_of(record, dates):
                shown.add(product)
                openings[product] -= 1
            else:
                shown.discard(product)
                if openings[product] <= 0:
                    del openings[product]
        if product in shown:
            yield record


def _is_of(record: Record, dates: TradeDates) -> bool:
    try:
        opening = market_data.decode_market_data(record.value)
    except DamagedRecord:
        return False
    return isinstance(opening, market_data.SessionOpened) and opening.trade_date in dates
