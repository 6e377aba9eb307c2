"""`events` and `reviews` to `market-data`."""

from collections.abc import Sequence

import msgspec

from callmarket.marketdata.publisher import Publisher
from callmarket.marketdata.state import VERSION, PublisherState
from callmarket.messages.market_data import Correction, MarketData, decode_market_data
from callmarket.messages.wire import DamagedRecord, decode_events, decode_reviews
from callmarket.streams.records.reader import Record
from callmarket.streams.serving.stage import Stage


class PublisherStage(Stage):
    name = "publisher"
    inputs = ("events", "reviews")
    output = "market-data"
    snapshot_version = VERSION
    # Or else one forged record would end every product's market data.
    passes_over_foreign = True

    def __init__(self, partition: int, partitions: int) -> None:
        super().__init__(partition, partitions)
        self._publisher = Publisher()

    def apply(self, topic: str, records: Sequence[Record]) -> list[MarketData]:
        values = [record.value for record in records]
        if topic == "events":
            return self._publisher.apply_events(decode_events(values))
        return self._publisher.apply_reviews(decode_reviews(values))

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
