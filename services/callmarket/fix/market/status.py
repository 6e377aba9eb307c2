"""TradingSessionStatusRequest (g) and TradingSessionStatus (h).

TradSesStatus (340) is always the whole product's. FIX 4.4's `h` has no Symbol, so an instrument's
halt is told in TradingSessionSubID (625), as `HALT <symbol>` and later `RESUME <symbol>`.
"""

from collections.abc import Collection

from callmarket.fix.market.symbols import named_product
from callmarket.fix.wire.composing import Outgoing, as_text, fields
from callmarket.fix.wire.message import Message
from callmarket.marketdata.view import MarketView, ProductView
from callmarket.messages.values import abridged

_UNKNOWN, _HALTED, _OPEN, _CLOSED, _REJECTED = 0, 1, 2, 3, 6
# QuickFIX/J rejects 567=99, so any other reason is given only in words.
_UNKNOWN_PRODUCT, _OTHER = 1, None
# 336 is required, even where there is no product to name.
_NO_PRODUCT = "[N/A]"


def withheld_text(product: str) -> str:
    return f"{product}'s public data is withheld, since its feed was tampered with; orders go on"


def status_unavailable(request: Message, why: str) -> Outgoing:
    return _rejection(request, _OTHER, why)


class Statuses:
    """One session's. It hears of every change; a subscription only puts its 335 on the news."""

    def __init__(self, market: MarketView, withheld: Collection[str]) -> None:
        self._market = market
        self._withheld = withheld
        # By product. None is all of them.
        self._request_ids: dict[str | None, str] = {}

    def answer(self, request: Message) -> list[Outgoing]:
        request_id, named = request.values[335], named_product(request)
        if request.get(263) == "2":
            return self._unsubscribe(request)
        known = sorted({*self._market.products, *self._withheld})
        products = [each for each in known if named in (None, each)]
        if not products:
            text = "no product is defined yet"
            if named is not None:
                text = f"{abridged(named)!a} is not a product; leave out 336 to get them all"
            return [_rejection(request, _UNKNOWN_PRODUCT, text)]
        if request.get(263) == "1":
            self._request_ids[named] = request_id
        return [
            self._status(product, instrument, request_id, "N")
            for product in products
            for instrument in (None, *self._halted_in(product))
        ]

    def news(self, product: str, instrument: str | None) -> Outgoing:
        request_id = self._request_ids.get(product) or self._request_ids.get(None)
        return self._status(product, instrument, request_id, "Y")

    def _unsubscribe(self, request: Message) -> list[Outgoing]:
        ended = [key for key, each in self._request_ids.items() if each == request.values[335]]
        for key in ended:
            del self._request_ids[key]
        text = "no subscription has this TradSesReqID (335)"
        return [] if ended else [_rejection(request, _OTHER, text)]

    def _halted_in(self, product: str) -> list[str]:
        view = self._market.products.get(product)
        return [] if view is None else [each for each in view.halts if each is not None]

    def _status(
        self, product: str, instrument: str | None, request_id: str | None, unasked: str
    ) -> Outgoing:
        view, scope = self._market.products.get(product), ""
        if view is None:
            status, text = _UNKNOWN, withheld_text(product)
        else:
            status, text = _of_product(product, view)
            if instrument is not None:
                scope, text = _of_instrument(instrument, view)
        body = fields(
            (335, request_id),
            (336, as_text(product)),
            (625, as_text(scope)),
            (325, unasked),
            (340, status),
            (58, as_text(text)),
        )
        return Outgoing("h", body)


def _of_product(product: str, view: ProductView) -> tuple[int, str]:
    is_halted = None in view.halts
    if view.session is None or not view.is_open:
        return _CLOSED, f"{product} is closed" + (", and halted" if is_halted else "")
    if is_halted:
        return _HALTED, f"{product} is halted"
    return _OPEN, f"{product} is open for {view.session.trade_date}"


def _of_instrument(symbol: str, view: ProductView) -> tuple[str, str]:
    if symbol in view.halts:
        return f"HALT {symbol}", f"{symbol} is halted, with any option or combination made of it"
    return f"RESUME {symbol}", f"the halt of {symbol} is lifted"


def _rejection(request: Message, reason: int | None, text: str) -> Outgoing:
    product = named_product(request) or _NO_PRODUCT
    body = fields(
        (335, request.values[335]), (336, product), (340, _REJECTED), (567, reason), (58, text)
    )
    return Outgoing("h", body)
