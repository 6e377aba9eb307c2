"""What everyone may read."""

from datetime import date
from typing import Annotated

from litestar import get
from litestar.params import QueryParameter
from msgspec import Struct

from callmarket.gateway.product import Product
from callmarket.gateway.refusal import Refusal
from callmarket.gateway.routes.context import Call, PageSize, ProductName, backend_of
from callmarket.gateway.tape import Print
from callmarket.marketdata.view import ProductView
from callmarket.messages import market_data as public
from callmarket.messages.terms import TickBand
from callmarket.streams.clock import now_ms

Level = tuple[str, int]


class ProductSummary(Struct):
    product: str
    is_open: bool
    trade_date: date | None
    ticks: tuple[TickBand, ...]
    futures_tick: str
    orders_need_rfq: bool


class Depth(Struct):
    """Prices and their lots, best first."""

    instrument: str
    bids: list[Level]
    offers: list[Level]


class Market(Struct):
    """A stream that starts after `event_id` carries on from exactly this picture.

    `requested` names the instruments with an RFQ in this session, live or lapsed.
    """

    event_id: str
    now: int
    summary: ProductSummary
    instruments: list[public.Listing]
    books: list[Depth]
    rfqs: list[public.QuoteRequested]
    requested: list[str]
    indications: list[public.IndicationPosted]
    crosses: list[public.CrossEntered | public.CrossExposed]
    tape: list[Print]
    last_trades: list[Print]


class Book(Depth):
    event_id: str


@get("/products", summary="List the products")
async def list_products(request: Call) -> list[ProductSummary]:
    """Each product with its session and ticks."""
    mirror = backend_of(request).current_mirror()
    published = mirror.market.products
    return [
        _summary(published[name])
        if name in published
        else _summary_of_withheld(mirror.product(name))
        for name in sorted(mirror.products.keys() & (published.keys() | mirror.withheld))
    ]


@get("/market", summary="Read a product's market")
async def read_market(request: Call, product: ProductName) -> Market:
    """Instruments, whole books, live RFQs, indications, pending crosses and the latest trades."""
    mirror, now = backend_of(request).current_mirror(), now_ms()
    view = mirror.view(product)
    return Market(
        event_id=mirror.partition_of(product).event_id,
        now=now,
        summary=_summary(view),
        instruments=list(view.instruments.values()),
        books=[
            Depth(name, book.bids.levels(), book.offers.levels())
            for name, book in view.books.items()
            if book.bids or book.offers
        ],
        rfqs=sorted(view.live_rfqs(now), key=lambda rfq: -rfq.seq),
        requested=list(view.rfqs),
        indications=sorted(view.indications.values(), key=lambda indication: -indication.seq),
        crosses=list(view.crosses.values()),
        tape=list(reversed(mirror.tapes[product].prints.values())),
        last_trades=list(mirror.tapes[product].last.values()),
    )


@get("/book", summary="Read an instrument's book")
async def read_book(
    request: Call,
    product: ProductName,
    instrument: Annotated[str, QueryParameter(max_length=96)],
    depth: PageSize = 20,
) -> Book:
    """At most `depth` levels of each side."""
    mirror = backend_of(request).current_mirror()
    book = mirror.view(product).books.get(instrument)
    if book is None:
        detail = f"{instrument} is not an option or a combination of {product}"
        raise Refusal(404, "unknown_instrument", detail)
    place = mirror.partition_of(product).event_id
    return Book(instrument, book.bids.levels(depth), book.offers.levels(depth), place)


def _summary(view: ProductView) -> ProductSummary:
    terms = view.definition
    trade_date = None if view.session is None else view.session.trade_date
    return ProductSummary(
        terms.product,
        view.is_open,
        trade_date,
        terms.ticks,
        terms.futures_tick,
        terms.orders_need_rfq,
    )


def _summary_of_withheld(product: Product) -> ProductSummary:
    """Orders can still be entered, so a trader needs this much."""
    terms, session = product.definition, product.session
    return ProductSummary(
        terms.product,
        session.is_open,
        session.trade_date,
        terms.ticks,
        terms.futures_tick,
        terms.rules.orders_need_rfq,
    )


ROUTES = [list_products, read_market, read_book]
