"""The gateway's copy of the exchange, kept current from the topics.

What is public comes from `market-data` alone, so it cannot hold a name. After a failure the
mirror carries on from where it was.
"""

import asyncio
from collections import defaultdict
from contextlib import AsyncExitStack
from typing import Any

from callmarket.gateway.bell import Bell
from callmarket.gateway.delay import Delay
from callmarket.gateway.feed import Entry, Feed
from callmarket.gateway.product import Product
from callmarket.gateway.refusal import Refusal
from callmarket.gateway.tape import Tape
from callmarket.marketdata.view import MarketView, ProductView
from callmarket.messages import events
from callmarket.messages.sequence import SequenceCheck
from callmarket.streams.consuming.following import EVENTS, MARKET_DATA, REVIEWS, Channel
from callmarket.streams.consuming.scan import open_readers
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.records.inputs import Batch, Inputs
from callmarket.streams.records.reader import Reader
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import alongside
from callmarket.streams.topics import partition_of

_CHANNELS: tuple[Channel[Any], ...] = (EVENTS, REVIEWS, MARKET_DATA)
# Each holds one fetch in memory.
_REREADS_AT_ONCE = 4
_ANSWER_LAG_S = 1.0


class Partition:
    """Its feeds of events, reviews and market data. The bell rings when one grows."""

    def __init__(self, feeds: list[Feed]) -> None:
        self.feeds = feeds
        self.bell = Bell()

    @property
    def ends(self) -> list[int]:
        return [feed.end for feed in self.feeds]


class Mirror:
    def __init__(self, settings: Settings, metrics: Metrics, recent_records: int) -> None:
        self.market = MarketView()
        self.tapes: dict[str, Tape] = defaultdict(Tape)
        self.delays: dict[str, Delay] = defaultdict(Delay)
        self.is_current = False
        self._settings = settings
        self._metrics = metrics
        self._recent_records = recent_records
        self._products: dict[str, Product] = {}
        self._partitions: list[Partition] = []
        self._unfinished: set[Reader] = set()
        self._seqs = {
            each.topic: SequenceCheck(each.topic, from_start=each is not REVIEWS)
            for each in _CHANNELS
        }

    def partition_of(self, product: str) -> Partition:
        return self._partitions[partition_of(product, len(self._partitions))]

    def product(self, name: str) -> Product:
        if name not in self._products:
            raise Refusal(404, "unknown_product", f"{name} is not defined; see /v1/products")
        return self._products[name]

    def view(self, name: str) -> ProductView:
        self.product(name)
        if name not in self.market.products:
            raise Refusal(503, "unavailable", f"the publisher has yet to publish {name}")
        return self.market.products[name]

    async def reach(self, product: str, seq: int, timeout_s: float | None = _ANSWER_LAG_S) -> None:
        """Wait until the mirror has applied this event."""
        applied = self._seqs["events"].last
        bell = self.partition_of(product).bell
        await bell.until(lambda: applied.get(product, 0) >= seq, timeout_s)

    async def follow(self) -> None:
        """Until Kafka fails."""
        async with AsyncExitStack() as opened:
            # Downstream first, so that `events` is read as far as any review that is passed over.
            readers = [
                await opened.enter_async_context(
                    open_readers(self._settings, channel.topic, self._offsets(topic))
                )
                for topic, channel in reversed(list(enumerate(_CHANNELS)))
            ][::-1]
            if not self._partitions:
                await self._lay_out(readers)
            of_events, of_reviews, of_market = readers
            self._unfinished = {*of_events, *of_reviews, *of_market}
            try:
                # Reviews have a task of their own, since each waits for its event.
                await alongside(self._read(of_reviews), self._read(of_events + of_market))
            finally:
                self.is_current = False

    def _offsets(self, topic: int) -> dict[int, int]:
        return {number: each.ends[topic] for number, each in enumerate(self._partitions)}

    async def _lay_out(self, readers: list[list[Reader]]) -> None:
        # Nothing here is made from old reviews: the ledger has those.
        for reader in readers[_CHANNELS.index(REVIEWS)]:
            await reader.start_at(reader.end_at_start)
        rereads, kept = asyncio.Semaphore(_REREADS_AT_ONCE), self._recent_records
        for together in zip(*readers, strict=True):
            feeds = [
                Feed(self._settings, channel, reader.partition, reader.position, kept, rereads)
                for channel, reader in zip(_CHANNELS, together, strict=True)
            ]
            self._partitions.append(Partition(feeds))

    async def _read(self, readers: list[Reader]) -> None:
        async with Inputs() as inputs:
            while True:
                for batch in await inputs.next_batches(readers):
                    await self._take(batch)

    async def _take(self, batch: Batch) -> None:
        reader, partition = batch.reader, self._partitions[batch.reader.partition]
        [feed] = [each for each in partition.feeds if each.channel.topic == reader.topic]
        entries = [Entry(each.offset, feed.channel.decode(each.value)) for each in batch.records]
        if feed.channel is REVIEWS:
            for _, review in entries:
                if not isinstance(review, events.Unknown):
                    await self.reach(review.product, review.event_seq, None)
        # No waiting from here on, so that the state and the feeds' ends always agree.
        for _, message in entries:
            self._seqs[feed.channel.topic].check(message.product, message.seq)
            self._apply(feed.channel, message)
        if batch.position != feed.end:
            feed.extend(entries, batch.position)
            partition.bell.ring()
        self._metrics.records.labels(reader.topic).inc(len(entries))
        self._metrics.lag.labels(reader.topic, reader.partition).set(reader.lag)
        if batch.position >= reader.end_at_start:
            self._unfinished.discard(reader)
            self.is_current = not self._unfinished
        if not entries:
            await reader.require_broker()

    def _apply(self, channel: Channel[Any], message: Any) -> None:
        if channel is REVIEWS or type(message) in (events.Unknown, events.Rejected):
            return
        if channel is MARKET_DATA:
            self.market.apply(message)
            self.tapes[message.product].apply(message)
            self.delays[message.product].published(message.at)
        elif isinstance(message, events.ProductDefined):
            self._products[message.product] = Product(message)
        else:
            self._products[message.product].apply(message)
            self.delays[message.product].happened(message)
