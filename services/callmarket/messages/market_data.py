"""The `market-data` topic: what everyone may see.

Nothing here names a participant, an order or a cross's id, or repeats anyone's free text.
"""

from datetime import date

from msgspec import Struct

from callmarket.messages.events import FuturesFill, Sequenced, Via
from callmarket.messages.terms import FuturesLeg, OptionLeg, TickBand
from callmarket.messages.values import Right, Side
from callmarket.messages.wire import TopicDecoder


class ProductDefined(Sequenced, tag="product_defined"):
    """A new market. It is each product's first message."""

    ticks: tuple[TickBand, ...]
    futures_tick: str
    orders_need_rfq: bool
    rfq_valid_ms: int


class FutureListed(Sequenced, tag="future_listed"):
    """A future may now be an underlying or a leg."""

    instrument: str
    expiry: date


class OptionListed(Sequenced, tag="option_listed"):
    """An option may now be quoted and traded."""

    instrument: str
    future: str
    right: Right
    strike: str
    expiry: date


class CombinationDefined(Sequenced, tag="combination_defined"):
    """A new combination may now be quoted and traded."""

    instrument: str
    options: tuple[OptionLeg, ...]
    futures: tuple[FuturesLeg, ...]


class InstrumentExpired(Sequenced, tag="instrument_expired"):
    """An opening dropped an instrument, or it was `delisted`. Its RFQ and its halt go with it."""

    instrument: str
    delisted: bool = False


class ProductAmended(Sequenced, tag="product_amended"):
    """These terms replace the product's. Comes before `session_opened`."""

    ticks: tuple[TickBand, ...]
    futures_tick: str
    orders_need_rfq: bool
    rfq_valid_ms: int


class TradingHalted(Sequenced, tag="trading_halted"):
    """Of the product, or of an instrument, the options on it and the combinations of those."""

    instrument: str | None = None


class TradingResumed(Sequenced, tag="trading_resumed"):
    """The halt of this very scope is lifted. Another may still cover an instrument."""

    instrument: str | None = None


class SessionOpened(Sequenced, tag="session_opened"):
    """Trading is open."""

    trade_date: date


class SessionClosed(Sequenced, tag="session_closed"):
    """The books are empty by now. RFQs, indications and pending crosses end here."""

    trade_date: date


class ClockMended(Sequenced, tag="clock_mended"):
    """The clock went back from `was` to `at`, and so did pending crosses. Later RFQs lapse."""

    was: int


class QuoteRequested(Sequenced, tag="quote_requested"):
    """An RFQ. It allows orders for the rest of the session, and crosses up to `live_until`."""

    instrument: str
    live_until: int
    quantity: int | None = None
    side: Side | None = None


class IndicationPosted(Sequenced, tag="indication_posted"):
    """A lead market maker's prices, which never trade. It replaces one with the same number."""

    indication: int
    instrument: str
    bid: str | None = None
    offer: str | None = None


class IndicationWithdrawn(Sequenced, tag="indication_withdrawn"):
    """Whoever posted the indication is no longer a lead market maker."""

    indication: int
    instrument: str


class Cross(Sequenced):
    """`cross` counts 1, 2, 3... for each product. `quantity` is always the size at entry."""

    cross: int
    instrument: str
    price: str
    quantity: int
    improves: bool
    exposes_at: int
    completes_at: int


class CrossEntered(Cross, tag="cross_entered"):
    """A cross is held outside the book until `exposes_at`."""


class CrossExposed(Cross, tag="cross_exposed"):
    """What is left of the cross enters the book, whose bid may equal its offer meanwhile."""


class CrossCompleted(Cross, tag="cross_completed"):
    """The cross is over."""

    cancelled: bool = False


class LevelChanged(Sequenced, tag="level_changed"):
    """`quantity` is all the lots now at this price. With 0, the level is gone."""

    instrument: str
    side: Side
    price: str
    quantity: int


class Trade(Sequenced, tag="trade"):
    """A fill. It changes no level by itself: `level_changed` follows a level's last trade."""

    trade: int
    instrument: str
    price: str
    quantity: int
    via: Via
    triggers_conditional_orders: bool
    aggressor: Side | None = None
    futures: tuple[FuturesFill, ...] = ()


class TradeCorrected(Sequenced, tag="trade_corrected"):
    """`price` is now in force. It is `traded_price` if the operator let the trade stand."""

    trade: int
    instrument: str
    traded_price: str
    price: str


class TradeCancelled(Sequenced, tag="trade_cancelled"):
    """The operator cancelled the trade, for good."""

    trade: int
    instrument: str


class Levels(Struct, frozen=True, gc=False):
    """Prices and their lots, best first. A deep side goes on in the picture's next part."""

    instrument: str
    side: Side
    levels: tuple[tuple[str, int], ...]


class Picture(Sequenced, tag="picture"):
    """One of `parts` consecutive messages that hold all that stands in a product.

    Apart from `books`, it repeats the messages that are still in force. A partition's products
    are pictured one after another, and the very first part has `starts_round`.
    """

    part: int
    parts: int
    starts_round: bool = False
    definition: ProductDefined | None = None
    session: SessionOpened | SessionClosed | None = None
    instruments: tuple[FutureListed | OptionListed | CombinationDefined, ...] = ()
    rfqs: tuple[QuoteRequested, ...] = ()
    indications: tuple[IndicationPosted, ...] = ()
    crosses: tuple[CrossEntered | CrossExposed, ...] = ()
    books: tuple[Levels, ...] = ()
    halts: tuple[TradingHalted, ...] = ()


Listing = FutureListed | OptionListed | CombinationDefined
Correction = TradeCorrected | TradeCancelled
MarketData = (
    ProductDefined
    | FutureListed
    | OptionListed
    | CombinationDefined
    | InstrumentExpired
    | SessionOpened
    | SessionClosed
    | QuoteRequested
    | IndicationPosted
    | IndicationWithdrawn
    | CrossEntered
    | CrossExposed
    | CrossCompleted
    | LevelChanged
    | Trade
    | TradeCorrected
    | TradeCancelled
    | Picture
    | ClockMended
    | ProductAmended
    | TradingHalted
    | TradingResumed
)

_decoder = TopicDecoder[MarketData](MarketData)
decode_market_data, decode_all_market_data = _decoder.decode, _decoder.decode_all
