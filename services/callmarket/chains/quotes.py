"""Which of a row's prices stands for the option: its settlement, its market, or its last trade."""

from datetime import date
from typing import NamedTuple

from callmarket.chains.reading.cells import Volatility
from callmarket.chains.reading.row import Row
from callmarket.messages.decimals import format_decimal

# A market is too wide to have a middle if its ask is so many times its bid, unless the gap is
# under so small a part of the future's price.
_WIDE_RATIO = 3
_NARROW_PARTS = 200


class Quote(NamedTuple):
    price: int | None = None
    is_last_trade: bool = False
    objection: str | None = None


def quote(row: Row, future: int, oldest_day: date) -> Quote:
    """A trade before `oldest_day` is too old."""
    bid, ask, last = row.bid, row.ask, row.last
    if row.settlement is not None:
        return Quote(row.settlement)
    if bid is not None and ask is not None:
        market = f"its market, {format_decimal(bid)} bid at {format_decimal(ask)},"
        if bid > ask:
            return Quote(objection=f"{market} is crossed")
        if ask > bid * _WIDE_RATIO and ask - bid > abs(future) // _NARROW_PARTS:
            return Quote(objection=f"{market} is too wide to have a middle")
        return Quote((bid + ask) // 2)
    if last is None:
        return Quote(objection="its market is one-sided" if bid or ask else None)
    if not (bid or last) <= last <= (ask or last):
        return Quote(objection="its market is one-sided, and has moved past its last trade")
    if row.last_traded is not None and row.last_traded.latest < oldest_day:
        cause = f"it has no market, and last traded on {row.last_traded.written}"
        return Quote(objection=f"{cause}; raise --max-age to use that price")
    return Quote(last, is_last_trade=True)


def quoted_volatility(row: Row) -> Volatility | None:
    """The row's own, or else midway between its bid's and its ask's. 0 says nothing."""
    bid, ask = row.bid_volatility, row.ask_volatility
    if row.volatility is not None and row.volatility.size > 0:
        return row.volatility
    if bid and ask and bid.unit == ask.unit and 0 < bid.size <= ask.size <= bid.size * _WIDE_RATIO:
        return Volatility((bid.size + ask.size) / 2, bid.unit)
    return None
