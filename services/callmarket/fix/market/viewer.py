"""One logged-on session's public side: its requests, and the subscriptions that they start."""

from collections.abc import Callable, Collection, Mapping

from callmarket.fix.market import requests
from callmarket.fix.market.instruments import list_unavailable, security_list
from callmarket.fix.market.requests import Declined, symbols_in, wanted_by
from callmarket.fix.market.status import Statuses, status_unavailable, withheld_text
from callmarket.fix.market.symbols import Symbols, named_product
from callmarket.fix.market.watch import Watch
from callmarket.fix.refusal import Refused
from callmarket.fix.wire.composing import Outgoing
from callmarket.fix.wire.message import Message
from callmarket.marketdata.tape import Tape
from callmarket.marketdata.view import MarketView
from callmarket.messages.market_data import FutureListed
from callmarket.messages.values import abridged

_CATCHING_UP = "the service is still reading the market's data; ask again shortly"


class Board:
    """What all viewers look at, and who is looking."""

    def __init__(
        self, market: MarketView, tapes: Mapping[str, Tape], withheld: Collection[str]
    ) -> None:
        self.market = market
        self.tapes = tapes
        self.withheld = withheld
        self.symbols = Symbols(market)
        # False while what is read is history, which is no news to anyone.
        self.is_current = False
        self.viewers: dict[Viewer, None] = {}
        # By product and symbol.
        self.watches: dict[tuple[str, str], dict[Watch, Viewer]] = {}


class Viewer:
    def __init__(self, board: Board, deliver: Callable[[Outgoing], None], is_trading: bool) -> None:
        self.deliver = deliver
        self.is_trading = is_trading
        self.statuses = Statuses(board.market, board.withheld)
        self._board = board
        self._subscriptions: dict[str, list[Watch]] = {}
        self._room = requests.MAX_SYMBOLS
        board.viewers[self] = None

    def answer(self, message: Message) -> None:
        """A valid V, x or g."""
        for reply in self._replies(message):
            self.deliver(reply)

    def leave(self) -> None:
        self._board.viewers.pop(self, None)
        for request_id in list(self._subscriptions):
            self._unsubscribe(request_id)

    def end(self, request_id: str, why: Declined) -> None:
        """A Y ends all of a request, since it cannot name a symbol."""
        if request_id in self._subscriptions:
            self._unsubscribe(request_id)
            self.deliver(why.message(request_id))

    def _replies(self, request: Message) -> list[Outgoing]:
        board = self._board
        if request.type == "x":
            if not board.is_current:
                return [list_unavailable(request)]
            return security_list(request, board.market, board.withheld)
        if request.type == "g":
            if not board.is_current:
                return [status_unavailable(request, _CATCHING_UP)]
            return self.statuses.answer(request)
        try:
            return self._market_data(request)
        except Declined as declined:
            return [declined.message(request.values[262])]

    def _market_data(self, request: Message) -> list[Outgoing]:
        board, request_id, kind = self._board, request.values[262], request.values[263]
        if kind == "2":
            if request_id not in self._subscriptions:
                raise Declined(None, "no subscription has this MDReqID (262)")
            self._unsubscribe(request_id)
            return []
        if request_id in self._subscriptions:
            text = "a subscription has this MDReqID (262); choose another, or end it with 263=2"
            raise Declined(requests.DUPLICATE_ID, text)
        if not board.is_current:
            raise Declined(None, _CATCHING_UP)
        wanted, named = wanted_by(request), named_product(request)
        symbols = symbols_in(request, self._room if kind == "1" else requests.MAX_SYMBOLS)
        watches = [Watch(request_id, wanted, self._product(each, named), each) for each in symbols]
        if kind == "1":
            self._subscriptions[request_id] = watches
            self._room -= len(watches)
            for watch in watches:
                board.watches.setdefault((watch.product, watch.symbol), {})[watch] = self
        views, tapes = board.market.products, board.tapes
        return [watch.snapshot(views[watch.product], tapes[watch.product]) for watch in watches]

    def _product(self, symbol: str, named: str | None) -> str:
        """An instrument that the publisher has yet to tell of has an empty book so far."""
        board = self._board
        try:
            product = board.symbols.product_of(symbol, named)
        except Refused as refused:
            raise Declined(requests.UNKNOWN_SYMBOL, refused.detail) from None
        if product in board.withheld:
            raise Declined(None, withheld_text(product))
        if (view := board.market.products.get(product)) is None:
            text = (
                f"nothing is published of {product}; a TradingSessionStatusRequest gives products"
            )
            raise Declined(requests.UNKNOWN_PRODUCT, text)
        if not board.symbols.has(product, symbol):
            text = f"{product} does not list {abridged(symbol)!a}; see its SecurityList"
            raise Declined(requests.UNKNOWN_SYMBOL, text)
        if isinstance(view.instruments.get(symbol), FutureListed):
            text = f"{symbol} is a future, and has no book here; ask for an option or a combination"
            raise Declined(requests.UNKNOWN_SYMBOL, text)
        return product

    def _unsubscribe(self, request_id: str) -> None:
        for watch in self._subscriptions.pop(request_id):
            self._room += 1
            key = watch.product, watch.symbol
            del self._board.watches[key][watch]
            if not self._board.watches[key]:
                del self._board.watches[key]
