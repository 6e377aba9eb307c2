"""What the ledger must remember of earlier events: each product's trade date, and two counts."""

from collections import defaultdict

import msgspec
from msgspec import Struct

from callmarket.messages.events import (
    ReportReceived,
    ReviewRequested,
    SessionOpened,
    Trade,
    TradeCancelRequested,
)
from callmarket.messages.wire import encode

# Each of these, and each trade, causes exactly one review.
REQUESTS = (ReportReceived, ReviewRequested, TradeCancelRequested)


class SoFar(Struct, gc=False):
    trade_date: str | None = None
    trades: int = 0
    requests: int = 0


class Sessions:
    def __init__(self, stored: object = None) -> None:
        self.by_product = defaultdict(SoFar, msgspec.convert(stored or {}, dict[str, SoFar]))

    def note_trade(self, trade: Trade) -> str | None:
        """Gives its trade date."""
        so_far = self.by_product[trade.product]
        so_far.trades = trade.trade
        return so_far.trade_date

    def note_request(self, product: str) -> None:
        self.by_product[product].requests += 1

    def note_opening(self, opened: SessionOpened) -> tuple[int, int]:
        """Gives the number of its first trade, and its `last_review`, which edition 1 lacks."""
        so_far = self.by_product[opened.product]
        so_far.trade_date = opened.trade_date.isoformat()
        counted = so_far.trades + so_far.requests
        return so_far.trades + 1, counted if opened.last_review is None else opened.last_review

    def last_trades(self) -> dict[str, int]:
        return {product: so_far.trades for product, so_far in self.by_product.items()}

    def as_json(self) -> str:
        return encode(self.by_product).decode()
