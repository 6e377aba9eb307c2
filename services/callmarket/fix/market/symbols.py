"""Which product a request means, when it gives a symbol and perhaps a TradingSessionID (336)."""

from functools import lru_cache

from callmarket.fix.refusal import Refused
from callmarket.fix.wire.message import Fields
from callmarket.marketdata.view import MarketView, ProductView
from callmarket.messages import events
from callmarket.messages.values import abridged, is_name

_is_product = lru_cache(maxsize=1024)(is_name)


def named_product(fields: Fields) -> str | None:
    if sessions := fields.groups.get(386):
        return sessions[0].get(336)
    return fields.values.get(336)


class Symbols:
    """What `events` has said of a symbol outranks the public view, which may lag or be forged."""

    def __init__(self, market: MarketView) -> None:
        self._market = market
        # A product's last view stays, so that orders go on while its public data is withheld.
        self._views: dict[str, ProductView] = {}
        # By product and symbol: whether it is listed.
        self._observed: dict[str, dict[str, bool]] = {}
        self._found: dict[str | None, str] = {}

    def observe(self, event: object) -> None:
        match event:
            case events.FutureListed() | events.OptionListed():
                self._note(event.product, event.symbol, is_listed=True)
            case events.CombinationDefined():
                self._note(event.product, event.instrument, is_listed=True)
            case events.InstrumentExpired():
                self._note(event.product, event.instrument, is_listed=False)

    def refresh(self) -> None:
        """After the public view's products or instruments have changed."""
        self._views.update(self._market.products)
        self._found.clear()

    def products(self) -> list[str]:
        return sorted({*self._market.products, *self._views, *self._observed})

    def has(self, product: str, symbol: str) -> bool:
        if (is_listed := self._observed.get(product, {}).get(symbol)) is not None:
            return is_listed
        view = self._market.products.get(product) or self._views.get(product)
        return view is not None and symbol in view.instruments

    def product_of(self, symbol: str | None, named: str | None) -> str:
        """A named product is left for the matcher to judge."""
        if named is None:
            return self._found.get(symbol) or self._find(symbol)
        if not _is_product(named):
            detail = f"TradingSessionID (336) must name a product, not {abridged(named)!a}"
            raise Refused("unknown_instrument", detail)
        return named

    def _note(self, product: str, symbol: str, *, is_listed: bool) -> None:
        self._observed.setdefault(product, {})[symbol] = is_listed
        self._found.pop(symbol, None)

    def _find(self, symbol: str | None) -> str:
        if symbol is None:
            detail = "give a Symbol (55), or a product in TradingSessionID (336)"
            raise Refused("unknown_instrument", detail)
        products = [each for each in self.products() if self.has(each, symbol)]
        if not products:
            detail = f"no product lists {abridged(symbol)!a}; a SecurityListRequest gives those"
            raise Refused("unknown_instrument", detail + " that are listed")
        if len(products) > 1:
            among = ", ".join(products[:5]) + (" and others" if products[5:] else "")
            detail = f"{symbol} is listed in {among}; name one in TradingSessionID (336)"
            raise Refused("ambiguous_symbol", detail)
        self._found[symbol] = products[0]
        return products[0]
