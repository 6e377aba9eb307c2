"""One product's latest public trades, each at the price now in force."""

from typing import Final, Self

from callmarket.marketdata.state import Print as Print
from callmarket.marketdata.state import TapeState
from callmarket.messages import market_data as public
from callmarket.messages.kinds import PUBLIC_TRADE

_KEPT: Final = 100


class Tape:
    def __init__(self) -> None:
        self._prints: dict[int, Print] = {}
        self._last: dict[str, Print] = {}
        # Trades are printed when someone looks. By then most have left the tape.
        self._unprinted: list[public.Trade] = []
        self._unprinted_last: dict[str, public.Trade] = {}

    @classmethod
    def restored(cls, state: TapeState) -> Self:
        tape = cls()
        tape._prints = {each.trade: each for each in state.prints}
        # A trade that is in both is one object, so that a correction reaches both.
        tape._last = {each.instrument: tape._prints.get(each.trade, each) for each in state.last}
        return tape

    @property
    def prints(self) -> dict[int, Print]:
        self._catch_up()
        return self._prints

    @property
    def last(self) -> dict[str, Print]:
        """Each instrument's latest, which may have left `prints`."""
        self._catch_up()
        return self._last

    def state(self) -> TapeState:
        return TapeState(list(self.prints.values()), list(self.last.values()))

    def apply(self, message: object) -> None:
        if type(message) is PUBLIC_TRADE:
            self._unprinted.append(message)
            self._unprinted_last[message.instrument] = message
            if len(self._unprinted) > 2 * _KEPT:
                del self._unprinted[:-_KEPT]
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

    def _catch_up(self) -> None:
        if len(self._unprinted) >= _KEPT:
            self._prints.clear()
        for instrument, trade in self._unprinted_last.items():
            self._last[instrument] = _print_of(trade)
        for trade in self._unprinted[-_KEPT:]:
            self._prints[trade.trade] = self._last[trade.instrument] = _print_of(trade)
            self._prints.pop(trade.trade - _KEPT, None)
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
