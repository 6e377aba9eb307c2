"""Who is told what, as the messages of `market-data` arrive.

A delivery may drop its client, who then leaves, so each loop here is over a copy.
"""

from callmarket.fix.market.requests import UNKNOWN_SYMBOL, Declined
from callmarket.fix.market.rfqs import quote_request
from callmarket.fix.market.status import withheld_text
from callmarket.fix.market.viewer import Board
from callmarket.messages import market_data as public
from callmarket.messages.market_data import LevelChanged, MarketData, Trade


class News:
    def __init__(self, board: Board) -> None:
        self._board = board
        self._watches = board.watches
        # Watched instruments that may have changed since the last flush.
        self._touched: dict[tuple[str, str], None] = {}

    def tell(self, message: MarketData) -> None:
        """Straight after the view has taken it in. Changes to books wait for `flush`."""
        if type(message) is LevelChanged:
            if self._watches:
                self._touch(message.product, message.instrument)
        elif type(message) is Trade:
            if self._watches:
                self._trade(message)
        elif message.product in self._board.market.products:
            self._notice(message)

    def flush(self) -> None:
        touched, self._touched = self._touched, {}
        for key in touched:
            for watch, viewer in list(self._watches.get(key, {}).items()):
                view, tape = self._board.market.products[key[0]], self._board.tapes[key[0]]
                for refresh in watch.refreshes(view, tape):
                    viewer.deliver(refresh)

    def withhold(self, product: str) -> None:
        for key in [key for key in self._watches if key[0] == product]:
            self._end(key, Declined(None, withheld_text(product)))
        self._status(product, None)

    def _notice(self, message: MarketData) -> None:
        product = message.product
        match message:
            case public.TradeCorrected() | public.TradeCancelled():
                self._trade(message)
            case public.IndicationPosted() | public.IndicationWithdrawn() | public.Cross():
                self._touch(product, message.instrument)
            case public.QuoteRequested():
                self._rfq(message)
            case public.TradingHalted() | public.TradingResumed():
                self._status(product, message.instrument)
            case public.SessionOpened() | public.SessionClosed():
                self._touch_all(product)
                self._status(product, None)
            case public.ClockMended():
                self._touch_all(product)
            case public.InstrumentExpired(instrument=symbol):
                self._board.symbols.refresh()
                self.flush()
                fate = "was delisted" if message.delisted else "has expired"
                text = f"{symbol} {fate}, which ends this subscription; ask again for any others"
                self._end((product, symbol), Declined(UNKNOWN_SYMBOL, text))
            case _:
                self._board.symbols.refresh()

    def _touch(self, product: str, symbol: str) -> None:
        if (key := (product, symbol)) in self._watches:
            self._touched[key] = None

    def _touch_all(self, product: str) -> None:
        self._touched |= {key: None for key in self._watches if key[0] == product}

    def _trade(self, news: Trade | public.Correction) -> None:
        self._touch(news.product, news.instrument)
        for watch in self._watches.get((news.product, news.instrument), ()):
            watch.note_trade(news, self._board.tapes[news.product])

    def _rfq(self, rfq: public.QuoteRequested) -> None:
        if self._board.is_current:
            request = quote_request(rfq, self._board.market.products[rfq.product])
            for viewer in list(self._board.viewers):
                if viewer.is_trading:
                    viewer.deliver(request)

    def _status(self, product: str, instrument: str | None) -> None:
        """After what led up to it, such as the emptying of the books at a close."""
        if self._board.is_current:
            self.flush()
            for viewer in list(self._board.viewers):
                viewer.deliver(viewer.statuses.news(product, instrument))

    def _end(self, key: tuple[str, str], why: Declined) -> None:
        for watch, viewer in list(self._watches.get(key, {}).items()):
            viewer.end(watch.request_id, why)
