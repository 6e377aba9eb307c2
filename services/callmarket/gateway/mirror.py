"""The gateway's copy of the exchange, kept current from the topics.

It starts from the publisher's snapshots. What is public comes from a picture and a tape there, and
then from `market-data` alone, so it cannot hold a name. After a failure the mirror carries on from
where it was.
"""

import asyncio
from collections.abc import Callable, Mapping
from contextlib import AsyncExitStack
from typing import Any

from callmarket.frontend.feed import Feed
from callmarket.frontend.public import PublicData
from callmarket.gateway.partition import Partition
from callmarket.gateway.product import Product, apply_all
from callmarket.gateway.refusal import Refusal
from callmarket.marketdata.state import PublisherState
from callmarket.marketdata.view import ProductView
from callmarket.messages.events import Unknown
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.wire import decode_events, decode_reviews
from callmarket.streams.consuming.following import EVENTS, MARKET_DATA, REVIEWS, Channel
from callmarket.streams.consuming.scan import open_readers
from callmarket.streams.log.layout import layout_in_force
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.records.inputs import Batch, Inputs
from callmarket.streams.records.marks import Mark, Record
from callmarket.streams.records.reader import Reader
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import alongside
from callmarket.streams.topics import partition_of
from callmarket.views.contents import whole_in
from callmarket.views.finding import Start, find_starts, places_in

_CHANNELS: tuple[Channel[Any], ...] = (EVENTS, REVIEWS, MARKET_DATA)
_VIEWED = (EVENTS.topic, MARKET_DATA.topic)
# Each holds one fetch in memory.
_REREADS_AT_ONCE = 4
_REMEDY = "start the gateway again, and it reads the log as it is"

# Takes a partition, some records and their messages.
Listener = Callable[[int, list[Record], list[Any]], None]


class Mirror:
    def __init__(self, settings: Settings, metrics: Metrics, recent_records: int) -> None:
        self._public = public = PublicData(metrics)
        self.market, self.tapes, self.delays = public.market, public.tapes, public.delays
        self.withheld = public.withheld
        self.is_current = False
        self._settings = settings
        self._metrics = metrics
        self._recent_records = recent_records
        self.products: dict[str, Product] = {}
        self._partitions: list[Partition] = []
        self._unfinished: set[Reader] = set()
        self._seqs = {
            each.topic: SequenceCheck(each.topic, from_start=each is not REVIEWS)
            for each in (EVENTS, REVIEWS)
        }

    def partition_of(self, product: str) -> Partition:
        return self._partitions[self.partition_number(product)]

    def partition_number(self, product: str) -> int:
        return partition_of(product, len(self._partitions))

    def product(self, name: str) -> Product:
        if name not in self.products:
            raise Refusal(404, "unknown_product", f"{name} is not defined; see /v1/products")
        return self.products[name]

    def view(self, name: str) -> ProductView:
        self.product(name)
        if name in self.withheld:
            detail = (
                f"{name}'s public data is withheld, since its feed was tampered with; orders go on"
            )
            raise Refusal(503, "market_data_withheld", detail)
        if name not in self.market.products:
            raise Refusal(503, "unavailable", f"the publisher has yet to publish {name}")
        return self.market.products[name]

    async def reach(self, product: str, seq: int, timeout_s: float | None = 1.0) -> None:
        """Wait until the mirror has applied this event."""
        applied = self._seqs["events"].last
        bell = self.partition_of(product).bell
        await bell.until(lambda: applied.get(product, 0) >= seq, timeout_s)

    async def was_restored(self) -> bool:
        return bool((await layout_in_force(self._settings)).restorations)

    async def follow(self, hear: Listener = lambda *_: None) -> None:
        """Until Kafka fails. `hear` is given events and reviews, once they are applied."""
        starts = {} if self._partitions else await find_starts(self._settings, _VIEWED, whole_in)
        async with AsyncExitStack() as opened:
            # Downstream first, so that `events` is read as far as any review that is passed over.
            readers = [
                await opened.enter_async_context(
                    open_readers(
                        self._settings, channel.topic, *self._places(topic, starts), _REMEDY
                    )
                )
                for topic, channel in reversed(list(enumerate(_CHANNELS)))
            ][::-1]
            if not self._partitions:
                await self._lay_out(readers)
                while starts:
                    self._take_over(starts.popitem()[1].state)
            of_events, of_reviews, of_market = readers
            self._unfinished = {*of_events, *of_reviews, *of_market}
            try:
                # Reviews have a task of their own, since each waits for its event.
                await alongside(
                    self._read(of_reviews, hear), self._read(of_events + of_market, hear)
                )
            finally:
                self.is_current = False

    def _take_over(self, state: PublisherState) -> None:
        self._seqs[EVENTS.topic].last.update(state.last_event_seqs)
        for name, (feed, digest) in state.products().items():
            self.products[name] = Product.restored(digest, feed.secrets.orders)
            self._public.start_from(feed.picture, feed.seq, digest.tape)

    def _places(
        self, topic: int, starts: Mapping[int, Start[PublisherState]]
    ) -> tuple[Mapping[int, int], Mapping[int, Mark | None]]:
        if starts and _CHANNELS[topic] is not REVIEWS:
            return places_in(starts, _CHANNELS[topic].topic)
        feeds = dict(enumerate(each.feeds[topic] for each in self._partitions))
        return {n: feed.end for n, feed in feeds.items()}, {n: f.mark for n, f in feeds.items()}

    async def _lay_out(self, readers: list[list[Reader]]) -> None:
        # Nothing here is made from old reviews: the ledger has those.
        await asyncio.gather(*map(_skip_to_end, readers[_CHANNELS.index(REVIEWS)]))
        rereads, kept = asyncio.Semaphore(_REREADS_AT_ONCE), self._recent_records
        for together in zip(*readers, strict=True):
            feeds = [
                Feed(self._settings, channel, reader.partition, reader.position, kept, rereads)
                for channel, reader in zip(_CHANNELS, together, strict=True)
            ]
            for feed, reader in zip(feeds, together, strict=True):
                if reader.last is not None:
                    feed.start_after(reader.last)
            self._partitions.append(Partition(feeds))

    async def _read(self, readers: list[Reader], hear: Listener) -> None:
        async with Inputs() as inputs:
            while True:
                for batch in await inputs.next_batches(readers):
                    for each in batch.slices():
                        await self._take(each, hear)
                    await self._note_progress(batch)

    async def _take(self, batch: Batch, hear: Listener) -> None:
        reader, partition = batch.reader, self._partitions[batch.reader.partition]
        [feed] = [each for each in partition.feeds if each.channel.topic == reader.topic]
        if feed.channel is MARKET_DATA:
            messages = self._public.take_all(batch.records, reader.partition, len(self._partitions))
        else:
            values = [each.value for each in batch.records]
            is_event = feed.channel is EVENTS
            messages = self._take_events(values) if is_event else await self._take_reviews(values)
            hear(reader.partition, batch.records, messages)
        # No waiting since the state changed, so that it and the feeds' ends always agree.
        feed.mark = batch.mark or feed.mark
        if batch.position != feed.end:
            partition.extend(feed, batch, messages)

    async def _note_progress(self, batch: Batch) -> None:
        reader = batch.reader
        self._metrics.note_read(reader, len(batch.records))
        if batch.position >= reader.end_at_start:
            self._unfinished.discard(reader)
            self.is_current = not self._unfinished
        if not batch.records:
            await reader.require_broker()

    def _take_events(self, values: list[bytes | None]) -> list[Any]:
        messages = decode_events(values)
        self._seqs[EVENTS.topic].check_all(messages)
        apply_all(messages, self.products, self.delays)
        return messages

    async def _take_reviews(self, values: list[bytes | None]) -> list[Any]:
        messages: list[Any] = decode_reviews(values)
        # A product's reviews are in the order of their events.
        causes = {each.product: each.event_seq for each in messages if type(each) is not Unknown}
        for product, seq in causes.items():
            await self.reach(product, seq, None)
        self._seqs[REVIEWS.topic].check_all(messages)
        return messages


async def _skip_to_end(reader: Reader) -> None:
    await reader.start_at(reader.end_at_start)
    await reader.look_back()
