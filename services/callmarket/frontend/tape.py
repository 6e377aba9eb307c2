"""One product's latest public trades, each at the price now in force."""

from typing import Literal

from msgspec import Struct

from callmarket.messages import market_data as public
from callmarket.messages.values import Side

_KEPT = 100


class Print(Struct, omit_defaults=True):
    trade: int
    at: int
    instrument: str
    price: str
    traded_price: str
    quantity: int
    via: str
    aggressor: Side | None
    status: Literal["adjusted", "cancelled"] | None = None


class Tape:
    def __init__(self) -> None:
        self.prints: dict[int, Print] = {}
        # Each instrument's latest, which may have left `prints`.
        self.last: dict[str, Print] = {}

    def apply(self, message: object) -> None:
        match message:
            case public.Trade(trade=trade, at=at, instrument=instrument, price=price):
                lots, via, aggressor = message.quantity, message.via, message.aggressor
                self.prints[trade] = self.last[instrument] = Print(
                    trade, at, instrument, price, price, lots, via, aggressor
                )
                self.prints.pop(trade - _KEPT, None)
            case public.TradeCorrected() if shown := self._corrected_by(message):
                shown.price = message.price
                shown.status = None if message.price == shown.traded_price else "adjusted"
            case public.TradeCancelled() if shown := self._corrected_by(message):
                shown.status = "cancelled"
            case public.InstrumentExpired():
                # The symbol may be listed again, with other terms.
                self.last.pop(message.instrument, None)
            case public.SessionOpened():
                self.prints.clear()
                self.last.clear()

    def _corrected_by(self, correction: public.Correction) -> Print | None:
        shown = self.prints.get(correction.trade) or self.last.get(correction.instrument)
        return shown if shown and shown.trade == correction.trade else None
