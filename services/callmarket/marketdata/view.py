"""What stands in the market, rebuilt from `market-data` alone."""

from msgspec.structs import replace

from callmarket.marketdata.book import Book
from callmarket.messages.kinds import LEVEL, PUBLIC_TRADE
from callmarket.messages.market_data import (
    ClockMended,
    CombinationDefined,
    CrossCompleted,
    CrossEntered,
    CrossExposed,
    FutureListed,
    IndicationPosted,
    IndicationWithdrawn,
    InstrumentExpired,
    Listing,
    MarketData,
    OptionListed,
    Picture,
    ProductAmended,
    ProductDefined,
    QuoteRequested,
    SessionClosed,
    SessionOpened,
    TradingHalted,
    TradingResumed,
)


class ProductView:
    """Apart from the books, each thing is kept as the last message about it."""

    def __init__(self, definition: ProductDefined) -> None:
        self.definition = definition
        # Of the last message applied.
        self.seq = definition.seq
        self.session: SessionOpened | SessionClosed | None = None
        self.instruments: dict[str, Listing] = {}
        # One for each option and combination.
        self.books: dict[str, Book] = {}
        # Each instrument's latest in this session, live or lapsed.
        self.rfqs: dict[str, QuoteRequested] = {}
        self.indications: dict[int, IndicationPosted] = {}
        self.crosses: dict[int, CrossEntered | CrossExposed] = {}
        # By the instrument that was named. None is the whole product.
        self.halts: dict[str | None, TradingHalted] = {}

    @property
    def is_open(self) -> bool:
        return isinstance(self.session, SessionOpened)

    def is_halted(self, instrument: str) -> bool:
        """An option is halted with its future, and a combination with any halted leg."""
        if None in self.halts or instrument in self.halts:
            return True
        listing = self.instruments.get(instrument)
        if isinstance(listing, CombinationDefined):
            legs = [leg.instrument for leg in listing.options]
            return any(map(self.is_halted, legs + [leg.instrument for leg in listing.futures]))
        future = listing.future if isinstance(listing, OptionListed) else ""
        return future in self.halts and isinstance(self.instruments[future], FutureListed)

    def live_rfqs(self, now: int) -> list[QuoteRequested]:
        """Those that would allow a cross at this time."""
        return [rfq for rfq in self.rfqs.values() if now <= rfq.live_until]

    def apply(self, message: MarketData) -> None:
        self.seq = message.seq
        if type(message) is LEVEL:
            self.books[message.instrument].ladder(message.side).set(message.price, message.quantity)
        elif type(message) is not PUBLIC_TRADE:
            self._notice(message)

    def _notice(self, message: MarketData) -> None:
        match message:
            case QuoteRequested():
                self.rfqs[message.instrument] = message
            case IndicationPosted():
                self.indications[message.indication] = message
            case IndicationWithdrawn():
                del self.indications[message.indication]
            case CrossEntered() | CrossExposed():
                self.crosses[message.cross] = message
            case CrossCompleted():
                del self.crosses[message.cross]
            case FutureListed():
                self.instruments[message.instrument] = message
            case OptionListed() | CombinationDefined():
                self.instruments[message.instrument] = message
                self.books[message.instrument] = Book()
            case InstrumentExpired():
                self._drop(message.instrument)
            case TradingHalted():
                self.halts[message.instrument] = message
            case TradingResumed():
                self.halts.pop(message.instrument, None)
            case ProductAmended():
                self.definition = replace(
                    self.definition,
                    ticks=message.ticks,
                    futures_tick=message.futures_tick,
                    orders_need_rfq=message.orders_need_rfq,
                    rfq_valid_ms=message.rfq_valid_ms,
                )
            case SessionOpened() | SessionClosed():
                self.session = message
                self.rfqs.clear()
                self.indications.clear()
                self.crosses.clear()
            case ClockMended():
                self._turn_back(message.at, message.was - message.at)

    def _drop(self, instrument: str) -> None:
        del self.instruments[instrument]
        self.books.pop(instrument, None)
        self.rfqs.pop(instrument, None)
        self.halts.pop(instrument, None)
        for number in [n for n, each in self.indications.items() if each.instrument == instrument]:
            del self.indications[number]

    def _turn_back(self, now: int, by_ms: int) -> None:
        for instrument, rfq in self.rfqs.items():
            if rfq.at > now:
                self.rfqs[instrument] = replace(rfq, at=now, live_until=-1)
        for number, cross in self.crosses.items():
            self.crosses[number] = replace(
                cross,
                at=min(cross.at, now),
                exposes_at=cross.exposes_at - by_ms,
                completes_at=cross.completes_at - by_ms,
            )

    def add_part(self, part: Picture) -> None:
        """Take in a picture's parts, in order."""
        session = () if part.session is None else (part.session,)
        notices = (*part.rfqs, *part.indications, *part.crosses, *part.halts)
        for message in (*session, *part.instruments, *notices):
            self.apply(message)
        for side in part.books:
            ladder = self.books[side.instrument].sides[side.side]
            for price, lots in side.levels:
                ladder.set(price, lots)
        self.seq = part.seq


class MarketView:
    """Every product, from the topic's start or from any later place.

    A product appears at its definition, or else at the end of its first whole picture.
    """

    def __init__(self) -> None:
        self.products: dict[str, ProductView] = {}
        self._arriving: dict[str, ProductView] = {}

    def apply(self, message: MarketData) -> None:
        if type(message) is Picture:
            self._add_part(message)
        elif type(message) is ProductDefined:
            self.products[message.product] = ProductView(message)
        elif (product := self.products.get(message.product)) is not None:
            product.apply(message)

    def _add_part(self, part: Picture) -> None:
        if part.definition is not None:
            self._arriving[part.product] = ProductView(part.definition)
        if part.product in self._arriving:
            self._arriving[part.product].add_part(part)
            if part.part == part.parts:
                self.products[part.product] = self._arriving.pop(part.product)
