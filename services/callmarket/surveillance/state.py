"""All that surveillance remembers.

Snapshots store these as they are. Add fields only with defaults; any other change needs a new
VERSION.
"""

from msgspec import Struct

from callmarket.messages.events import FairValueSet, ProductDefined
from callmarket.messages.terms import NoBust

VERSION = 1


class TradeRecord(Struct, array_like=True, gc=False):
    instrument: str
    price: str
    at: int
    buyer: str
    seller: str
    is_cancelled: bool = False
    # For a combination's leg prices: its lots, and each option's symbol, ratio and starting ticks.
    lots: int = 0
    starts: list[tuple[str, int, int]] | None = None


class WatchState(Struct):
    definition: ProductDefined
    no_bust: NoBust
    last_seq: int = 0
    fair_values: dict[str, FairValueSet] = {}
    # The latest session's trades, by number.
    trades: dict[int, TradeRecord] = {}
