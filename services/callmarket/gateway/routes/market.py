"""What everyone may read."""

from typing import Annotated

from litestar import get
from litestar.params import QueryParameter
from msgspec import Struct

from callmarket.gateway.refusal import Refusal
from callmarket.gateway.routes.context import Call, PageSize, ProductName, backend_of
from callmarket.gateway.routes.summary import ProductSummary as ProductSummary
from callmarket.gateway.routes.summary import summary_of
from callmarket.marketdata.tape import Print
from callmarket.messages import market_data as public
from callmarket.streams.clock import now_ms

Level = tuple[str, int]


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
    """Each product with its session, its halts, and the ticks that are in force."""
    backend = backend_of(request)
    mirror = backend.current_mirror()
    names = mirror.products.keys() & (mirror.market.products.keys() | mirror.withheld)
    return [summary_of(backend, name) for name in sorted(names)]


@get("/market", summary="Read a product's market")
async def read_market(request: Call, product: ProductName) -> Market:
    """Instruments, whole books, live RFQs, indications, pending crosses and the latest trades."""
    mirror, now = backend_of(request).current_mirror(), now_ms()
    view = mirror.view(product)
    return Market(
        event_id=mirror.partition_of(product).give_event_id(),
        now=now,
        summary=summary_of(backend_of(request), product),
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
    place = mirror.partition_of(product).give_event_id()
    return Book(instrument, book.bids.levels(depth), book.offers.levels(depth), place)


ROUTES = [list_products, read_market, read_book]
