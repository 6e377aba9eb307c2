"""Reading `market-data`, to which another program may have written."""

from callmarket.messages.events import Unknown
from callmarket.messages.market_data import MarketData, decode_all_market_data, decode_market_data
from callmarket.messages.wire import DamagedRecord
from callmarket.streams.records.marks import Record


class Damaged(Unknown):
    """In place of a record of `market-data` that is no message. `product` is its key."""


def market_data_in(record: Record) -> MarketData | Unknown:
    try:
        return decode_market_data(record.value)
    except DamagedRecord:
        return Damaged("damaged", record.key.decode(errors="replace") if record.key else None)


def all_market_data_in(records: list[Record]) -> list[MarketData | Unknown]:
    try:
        return decode_all_market_data([record.value for record in records])
    except DamagedRecord:
        return list(map(market_data_in, records))
