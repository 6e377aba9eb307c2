"""The operator's desk."""

from typing import Annotated

from litestar import get
from litestar.params import QueryParameter
from msgspec import Struct

from callmarket.gateway.preview import Preview, preview
from callmarket.gateway.refusal import Refusal
from callmarket.gateway.routes.asking import ledger_for, while_awaited
from callmarket.gateway.routes.context import (
    Call,
    PageSize,
    ProductName,
    TradeNumber,
    backend_of,
)
from callmarket.ledger import blotter
from callmarket.ledger.blotter import StoredTrade
from callmarket.projections.makers import MakerReport
from callmarket.status.services import ServiceStatus

Amount = Annotated[str | None, QueryParameter(max_length=64)]


class Queue(Struct):
    total: int
    trades: list[StoredTrade]


@get("/queue", summary="Read the trades that await a review")
async def read_queue(request: Call, product: ProductName, limit: PageSize = 100) -> Queue:
    """The latest session's reported, then flagged, then unchecked trades; newest first in each."""
    backend = backend_of(request)
    first_trade = backend.current_mirror().product(product).first_trade
    async with ledger_for(request, product) as database:
        trades, total = await blotter.awaiting_review(database, product, first_trade, limit)
    return Queue(total, trades)


@get("/preview", summary="See what a review would decide")
async def preview_review(
    request: Call,
    product: ProductName,
    trade: TradeNumber,
    value: Amount = None,
    delta: Amount = None,
) -> Preview:
    """It changes nothing. Without `value` and `delta`, the instrument's latest are used."""
    backend = backend_of(request)
    terms = backend.current_mirror().product(product)
    async with ledger_for(request, product) as database:
        found = await blotter.numbered(database, product, [trade])
    if not found:
        raise Refusal(404, "unknown_trade", f"the ledger has no trade {trade}")
    return preview(terms, found[0], value, delta)


@get("/makers", summary="See how the lead market makers are doing")
async def read_makers(request: Call, product: ProductName) -> list[MakerReport]:
    """Figures for the latest session."""
    return list(backend_of(request).current_mirror().product(product).makers.reports.values())


@get("/health", summary="See who runs each service, and how far behind it is")
async def read_health(request: Call) -> list[ServiceStatus]:
    """As `callmarket status` shows it, and at most two seconds old."""
    async with while_awaited(request):
        return await backend_of(request).statuses()


ROUTES = [read_queue, preview_review, read_makers, read_health]
