"""One product's latest public trades, each at the price now in force."""

from collections import deque
from typing import Final, Self

from callmarket.marketdata.state import Print as Print
from callmarket.marketdata.state import TapeState
from callmarket.messages import market_data as public

_KEPT: Final = 100
_CHANGE_PRINTS: Final = frozenset(
    {public.TradeCorrected, public.TradeCancelled, public.InstrumentExpired, public.SessionOpened}
)


class Tape:
    def __init__(self) -> None:
        self.prints: dict[int, Print] = {}
        # Each instrument's latest, which may have left `prints`.
        self.last: dict[str, Print] = {}
        self._unprinted: deque[public.Trade] = deque(maxlen=_KEPT)
        self._unprinted_last: dict[str, public.Trade] = {}

    @classmethod
    def restored(cls, state: TapeState) -> Self:
        tape = cls()
        tape.prints = {each.trade: each for each in state.prints}
        # A trade that is in both is one object, so that a correction reaches both.
        tape.last = {each.instrument: tape.prints.get(each.trade, each) for each in state.last}
        return tape

    def state(self) -> TapeState:
        self._catch_up()
        return TapeState(list(self.prints.values()), list(self.last.values()))

    def print_later(self, trade: public.Trade) -> None:
        """For whoever reads only `state`. By then most trades have left the tape."""
        self._unprinted.append(trade)
        self._unprinted_last[trade.instrument] = trade

    def apply(self, message: object) -> None:
        if type(message) is public.Trade:
            self._print(message)
            return
        if type(message) in _CHANGE_PRINTS:
            self._catch_up()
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
        self.prints[trade.trade] = self.last[trade.instrument] = _print_of(trade)
        self.prints.pop(trade.trade - _KEPT, None)

    def _catch_up(self) -> None:
        if len(self._unprinted) == _KEPT:
            self.prints.clear()
        for instrument, trade in self._unprinted_last.items():
            self.last[instrument] = _print_of(trade)
        for trade in self._unprinted:
            self._print(trade)
        self._unprinted.clear()
        self._unprinted_last.clear()

    def _corrected_by(self, correction: public.Correction) -> Print | None:
        shown = self.prints.get(correction.trade) or self.last.get(correction.instrument)
        return shown if shown and shown.trade == correction.trade else None


def _print_of(trade: public.Trade) -> Print:
    price, lots = trade.price, trade.quantity
    return Print(
        trade.trade, trade.at, trade.instrument, price, price, lots, trade.via, trade.aggressor
    )
