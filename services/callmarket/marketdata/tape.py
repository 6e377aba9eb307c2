"""One product's latest public trades, each at the price now in force."""

from typing import Final, Self

from callmarket.marketdata.state import Print as Print
from callmarket.marketdata.state import TapeState
from callmarket.messages import market_data as public

_KEPT: Final = 100


class Tape:
    def __init__(self) -> None:
        self.prints: dict[int, Print] = {}
        # Each instrument's latest, which may have left `prints`.
        self.last: dict[str, Print] = {}

    @classmethod
    def restored(cls, state: TapeState) -> Self:
        tape = cls()
        tape.prints = {each.trade: each for each in state.prints}
        # A trade that is in both is one object, so that a correction reaches both.
        tape.last = {each.instrument: tape.prints.get(each.trade, each) for each in state.last}
        return tape

    def state(self) -> TapeState:
        return TapeState(list(self.prints.values()), list(self.last.values()))

    def apply(self, message: object) -> None:
        if type(message) is public.Trade:
            self._print(message)
            return
        match message:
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

    def _print(self, trade: public.Trade) -> None:
        number, instrument, price = trade.trade, trade.instrument, trade.price
        self.prints[number] = self.last[instrument] = Print(
            number, trade.at, instrument, price, price, trade.quantity, trade.via, trade.aggressor
        )
        self.prints.pop(number - _KEPT, None)

    def _corrected_by(self, correction: public.Correction) -> Print | None:
        shown = self.prints.get(correction.trade) or self.last.get(correction.instrument)
        return shown if shown and shown.trade == correction.trade else None
