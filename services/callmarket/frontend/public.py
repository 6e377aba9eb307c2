"""What everyone may see, from `market-data` alone.

A record that the publisher cannot have written costs its product's public data, and no more:
orders, trades and the other products go on.
"""

from collections import defaultdict
from functools import cache, lru_cache
from typing import Any, Final

import structlog
from prometheus_client import Gauge

from callmarket.frontend.damage import Damaged, all_market_data_in, market_data_in
from callmarket.frontend.delay import Delay
from callmarket.marketdata.state import TapeState
from callmarket.marketdata.tape import Tape
from callmarket.marketdata.view import MarketView
from callmarket.messages.events import Unknown
from callmarket.messages.kinds import LEVEL, UNKNOWN
from callmarket.messages.market_data import MarketData, Picture
from callmarket.messages.sequence import SequenceCheck
from callmarket.messages.values import is_name
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.records.marks import Record
from callmarket.streams.topics import partition_of

_DAMAGED: Final = Damaged

log = structlog.get_logger()


class PublicData:
    def __init__(self, metrics: Metrics, *, from_start: bool = True) -> None:
        """Not `from_start` is for a reader that begins at a round of pictures."""
        self.market = MarketView()
        self.tapes: dict[str, Tape] = defaultdict(Tape)
        self.delays: dict[str, Delay] = defaultdict(Delay)
        self.withheld: set[str] = set()
        self._seqs = SequenceCheck("market-data", from_start=from_start)
        self._foreign = metrics.foreign_records.labels("market-data")
        self._withheld = _withheld_gauge(metrics)
        self._withheld.clear()

    def start_from(self, picture: list[Picture], seq: int, tape: TapeState) -> None:
        """Take over a product as it stood after the message with this `seq`."""
        product = picture[0].product
        for part in picture:
            self.market.apply(part)
        self.market.products[product].seq = self._seqs.last[product] = seq
        self.tapes[product] = Tape.restored(tape)
        self.delays[product].published(picture[0].at)

    def take(
        self, record: Record, partition: int, partitions: int
    ) -> tuple[MarketData | Unknown, bool]:
        """The record's message, and whether the view took it in."""
        message = market_data_in(record)
        return message, self._take(record, message, partition, partitions)

    def take_all(
        self, records: list[Record], partition: int, partitions: int
    ) -> list[MarketData | Unknown]:
        messages = all_market_data_in(records)
        for record, message in zip(records, messages):  # noqa: B905 (`strict` is not compiled)
            self._take(record, message, partition, partitions)
        return messages

    def _take(
        self, record: Record, message: MarketData | Unknown, partition: int, partitions: int
    ) -> bool:
        product = message.product
        if product in self.withheld:
            return False
        if type(message) is _DAMAGED or product is None:
            is_in_place = type(message) is UNKNOWN
        else:
            is_in_place = _place_of(product, partitions) == partition
        if not is_in_place:
            self._withhold(product, record.offset, "the record is damaged or misplaced")
        return is_in_place and self._apply(record, product, message)

    def _apply(self, record: Record, product: str | None, message: Any) -> bool:
        try:
            self._seqs.check(product, message.seq)
            if product is None or type(message) is UNKNOWN:
                return False
            if type(message) is not LEVEL:
                self.tapes[product].apply(message)
            self.market.apply(message)
            self.delays[product].apply(message)
        # A forged record may name anything, and so fail in any way.
        except Exception as error:
            self._withhold(product, record.offset, repr(error))
            return False
        return True

    def _withhold(self, product: str | None, offset: int, cause: str) -> None:
        self._foreign.inc()
        log.error("market-data has a forged record", product=product, offset=offset, cause=cause)
        if product is not None and is_name(product):
            self.withheld.add(product)
            self.market.products.pop(product, None)
            self._withheld.labels(product).set(1)


@lru_cache(maxsize=4096)
def _place_of(product: str, partitions: int) -> int | None:
    """A name that no product can have belongs nowhere."""
    return partition_of(product, partitions) if is_name(product) else None


@cache
def _withheld_gauge(metrics: Metrics) -> Gauge:
    """A registry takes a name once, and a service that starts afresh keeps its registry."""
    return Gauge(
        "callmarket_market_data_withheld",
        "1 for a product whose public data is withheld, after a forged record.",
        ["product"],
        registry=metrics.registry,
    )
