"""Following `market-data` for all of the service's sessions."""

from collections.abc import Callable

from callmarket.fix.market.news import News
from callmarket.fix.market.viewer import Board, Viewer
from callmarket.fix.wire.composing import Outgoing
from callmarket.frontend.feed import Damaged
from callmarket.frontend.public import PublicData
from callmarket.messages.events import Unknown
from callmarket.messages.market_data import MarketData, decode_market_data
from callmarket.messages.values import is_name
from callmarket.messages.wire import DamagedRecord
from callmarket.streams.consuming.following import MARKET_DATA
from callmarket.streams.consuming.pictures import latest_pictures
from callmarket.streams.consuming.scan import open_readers
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.records.inputs import Inputs
from callmarket.streams.records.marks import Record
from callmarket.streams.settings import Settings
from callmarket.streams.topics import partition_of


class PublicFeed:
    def __init__(self, settings: Settings, metrics: Metrics) -> None:
        self._settings = settings
        self._metrics = metrics
        self._public = public = PublicData(metrics, from_start=False)
        self._board = Board(public.market, public.tapes, public.withheld)
        self._news = News(self._board)
        self.market = public.market
        self.symbols = self._board.symbols
        # Where each product belongs. One that cannot be a product belongs nowhere.
        self._partitions: dict[str, int | None] = {}

    @property
    def is_current(self) -> bool:
        return self._board.is_current

    def join(self, deliver: Callable[[Outgoing], None], is_trading: bool) -> Viewer:
        return Viewer(self._board, deliver, is_trading)

    async def follow(self) -> None:
        """Until Kafka fails. It cannot be called again."""
        async with (
            open_readers(self._settings, MARKET_DATA.topic, await self._start()) as readers,
            Inputs() as inputs,
        ):
            unfinished = {each for each in readers if each.position < each.end_at_start}
            while True:
                self._board.is_current = not unfinished
                for reader, records, position, _ in await inputs.next_batches(readers):
                    self.take(records, reader.partition, len(readers))
                    self._metrics.note_read(reader, len(records))
                    if position >= reader.end_at_start:
                        unfinished.discard(reader)

    def take(self, records: list[Record], partition: int, partitions: int) -> None:
        apply, withheld, tell = self._public.apply, self._public.withheld, self._news.tell
        for record in records:
            message = _message_in(record)
            product = message.product
            if product in withheld:
                continue
            if type(message) is Damaged or product is None:
                is_in_place = type(message) is Unknown
            else:
                if product not in self._partitions:
                    place = partition_of(product, partitions) if is_name(product) else None
                    self._partitions[product] = place
                is_in_place = self._partitions[product] == partition
            if taken := apply(message, record.offset, is_in_place):
                tell(taken)
            elif product is not None and product in withheld:
                self._news.withhold(product)
        self._news.flush()

    async def _start(self) -> dict[int, int]:
        try:
            return (await latest_pictures(self._settings)).offsets
        except DamagedRecord:
            # Read from the start, it costs only its own product's data.
            return {}


def _message_in(record: Record) -> MarketData | Unknown:
    try:
        return decode_market_data(record.value)
    except DamagedRecord:
        return Damaged("damaged", record.key.decode(errors="replace") if record.key else None)
