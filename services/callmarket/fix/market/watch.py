"""One instrument of one request: what its client has been shown, and what it is still owed.

Levels are compared with what was shown, and not passed on one by one. So a level that enters or
leaves the depth needs no rule of its own, and a busy book costs one comparison for each batch.
Every trade is passed on.
"""

from callmarket.fix.market.entries import Entry, standing, trade_entry, trade_id
from callmarket.fix.market.requests import TRADE, Wanted
from callmarket.fix.wire.composing import Outgoing, as_text, fields
from callmarket.marketdata.tape import Tape
from callmarket.marketdata.view import ProductView
from callmarket.messages.market_data import Correction, Trade, TradeCorrected

ENTRIES_PER_REFRESH = 100

_NEW, _CHANGE, _DELETE = 0, 1, 2


class Watch:
    def __init__(self, request_id: str, wanted: Wanted, product: str, symbol: str) -> None:
        self.request_id = request_id
        self.product = product
        self.symbol = symbol
        self._wanted = wanted
        self._shown: dict[str, Entry] = {}
        self._trades: list[str] = []

    def snapshot(self, view: ProductView, tape: Tape) -> Outgoing:
        """With the last trade, if there is one."""
        self._shown = standing(view, self.symbol, self._wanted)
        last = tape.last.get(self.symbol) if TRADE in self._wanted.entry_types else None
        entries = list(self._shown.values())
        if last is not None and last.status != "cancelled":
            entries.append(trade_entry(last.price, last.quantity, last.at))
        body = fields((262, self.request_id), (55, self.symbol), (268, len(entries)))
        body += "".join([f"269={each.type}\x01{each.written(self.product)}" for each in entries])
        return Outgoing("W", body, is_kept=False)

    def note_trade(self, news: Trade | Correction, tape: Tape) -> None:
        if TRADE not in self._wanted.entry_types:
            return
        if isinstance(news, Trade):
            action, entry = _NEW, trade_entry(news.price, news.quantity, news.at)
        elif not isinstance(news, TradeCorrected):
            action, entry = _DELETE, Entry(TRADE, None, None)
        elif (known := tape.prints.get(news.trade)) is not None:
            action, entry = _CHANGE, trade_entry(news.price, known.quantity, known.at)
        else:
            action, entry = _CHANGE, Entry(TRADE, news.price, None)
        self._trades.append(self._update(action, trade_id(self.product, news.trade), entry))

    def refreshes(self, view: ProductView, tape: Tape) -> list[Outgoing]:
        """Deletes come before new levels, so that a client's book never exceeds its depth."""
        before, now = self._shown, standing(view, self.symbol, self._wanted)
        updates, self._trades = self._trades, []
        if not self._wanted.is_incremental:
            return [self.snapshot(view, tape)] if updates or now != before else []
        self._shown = now
        updates += [
            self._update(_DELETE, name, entry._replace(lots=None))
            for name, entry in before.items()
            if name not in now
        ]
        updates += [
            self._update(_CHANGE if name in before else _NEW, name, entry)
            for name, entry in now.items()
            if before.get(name) != entry
        ]
        starts = range(0, len(updates), ENTRIES_PER_REFRESH)
        return [self._refresh(updates[start : start + ENTRIES_PER_REFRESH]) for start in starts]

    def _update(self, action: int, name: str, entry: Entry) -> str:
        opening = f"279={action}\x01269={entry.type}\x01278={as_text(name)}\x0155={self.symbol}\x01"
        return opening + entry.written(self.product)

    def _refresh(self, updates: list[str]) -> Outgoing:
        body = fields((262, self.request_id), (268, len(updates))) + "".join(updates)
        return Outgoing("X", body, is_kept=False)
