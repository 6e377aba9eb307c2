"""`events` and `reviews` to `market-data`, and the views from which readers start."""

from collections.abc import Sequence
from dataclasses import replace

import msgspec

from callmarket.marketdata.digests import Digests
from callmarket.marketdata.publisher import Publisher
from callmarket.marketdata.state import VERSION, PublisherState
from callmarket.messages.events import Event, Unknown
from callmarket.messages.market_data import Correction, MarketData, decode_market_data
from callmarket.messages.skimming import skim_reviews
from callmarket.messages.wire import DamagedRecord, decode_events
from callmarket.streams.records.reader import Record
from callmarket.streams.serving.lease import Lease
from callmarket.streams.serving.runner import run_stage
from callmarket.streams.serving.service import job_of
from callmarket.streams.serving.stage import NeedsWholeLog, Stage
from callmarket.streams.tasks import alongside
from callmarket.views.keeping import ViewKeeper


class PublisherStage(Stage):
    name = "publisher"
    inputs = ("events", "reviews")
    output = "market-data"
    gather_s = 0.02
    snapshot_version = VERSION
    # Or else one forged record would end every product's market data.
    passes_over_foreign = True

    def __init__(self, partition: int, partitions: int) -> None:
        super().__init__(partition, partitions)
        self._publisher = Publisher()

    def apply(self, topic: str, records: Sequence[Record]) -> list[MarketData]:
        values = [record.value for record in records]
        if topic == "events":
            return self._apply_events(decode_events(values))
        return self._publisher.apply_reviews(skim_reviews(values))

    def wants(self, topic: str) -> bool:
        return topic == "events" or not self._publisher.is_holding

    def could_be_next(self, published: bytes | None) -> bool:
        try:
            message = decode_market_data(published)
        except DamagedRecord:
            return False
        product = message.product
        return product is not None and message.seq == self._publisher.next_seq(product)

    def source_of(self, published: bytes) -> str:
        """A correction that is held comes out with its cause, which is an event."""
        is_correction = isinstance(decode_market_data(published), Correction)
        return "reviews" if is_correction and self.wants("reviews") else "events"

    def dump(self) -> bytes:
        return msgspec.json.encode(self._publisher.state())

    def load(self, state: bytes) -> None:
        self._publisher = Publisher(msgspec.json.decode(state, type=PublisherState))

    def _apply_events(self, events: list[Event | Unknown]) -> list[MarketData]:
        return self._publisher.apply_events(events)


class DigestingPublisherStage(PublisherStage):
    """As the service runs it. An audit has no use for the digests."""

    def __init__(self, partition: int, partitions: int) -> None:
        super().__init__(partition, partitions)
        self._digests = Digests(PublisherState())

    def apply(self, topic: str, records: Sequence[Record]) -> list[MarketData]:
        published = super().apply(topic, records)
        self._digests.note_published(published)
        return published

    def has_closed_session(self) -> bool:
        """Those that recovery has played again count too."""
        closes, self._digests.closes = self._digests.closes, 0
        return closes > 0

    def dump(self) -> bytes:
        state = self._publisher.state()
        state.digests = self._digests.state()
        return msgspec.json.encode(state)

    def load(self, state: bytes) -> None:
        decoded = msgspec.json.decode(state, type=PublisherState)
        if not decoded.has_whole_digests:
            raise NeedsWholeLog
        self._publisher, self._digests = Publisher(decoded), Digests(decoded)

    def _apply_events(self, events: list[Event | Unknown]) -> list[MarketData]:
        published = super()._apply_events(events)
        self._digests.observe_all(events)
        return published


async def _publish(lease: Lease) -> None:
    keeper = ViewKeeper(lease.settings, lease.partition)
    await alongside(keeper.run(), run_stage(DigestingPublisherStage, lease))
    await keeper.finish()


PUBLISHER = replace(job_of(DigestingPublisherStage), work=_publish)
