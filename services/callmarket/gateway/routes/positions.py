"""A participant's own positions. An operator reads everyone's."""

from typing import Annotated

from litestar import get
from litestar.params import QueryParameter
from msgspec import Struct

from callmarket.gateway.refusal import Refusal
from callmarket.gateway.routes.asking import ledger_for
from callmarket.gateway.routes.context import Call, PageSize, ProductName, backend_of
from callmarket.ledger.answering import Incomplete
from callmarket.ledger.positions import Position, held


class Positions(Struct):
    total: int
    positions: list[Position]


@get("/positions", summary="Read your positions")
async def read_positions(
    request: Call,
    product: ProductName,
    skip: Annotated[int, QueryParameter(ge=0, le=10**9)] = 0,
    limit: PageSize = 1000,
) -> Positions:
    """By participant, account and instrument, without the first `skip`. Flat ones are left out."""
    backend_of(request).current_mirror().product(product)
    try:
        async with ledger_for(request, product) as database:
            found = await held(database, product, request.user.participant)
    except Incomplete:
        detail = "the ledger is incomplete after an upgrade or a rebuild; try again later"
        raise Refusal(503, "unavailable", detail) from None
    return Positions(len(found), found[skip : skip + limit])


ROUTES = [read_positions]
