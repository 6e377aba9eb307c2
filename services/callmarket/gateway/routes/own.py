"""A participant's own orders, trades and reviews. An operator reads everyone's."""

from itertools import chain, islice
from typing import Annotated

from litestar import get
from litestar.params import QueryParameter
from msgspec import Struct

from callmarket.frontend import privacy
from callmarket.gateway.refusal import Refusal
from callmarket.gateway.routes.asking import ledger_for
from callmarket.gateway.routes.context import (
    LAST_TRADE,
    Call,
    PageSize,
    ProductName,
    TradeNumber,
    backend_of,
)
from callmarket.gateway.routes.order_view import OpenOrder, shown
from callmarket.ledger import blotter
from callmarket.ledger.blotter import StoredReview, StoredTrade
from callmarket.ledger.tokens import Role


class Identity(Struct):
    role: Role
    name: str


class OpenOrders(Struct):
    """A stream that starts after `event_id` carries on from exactly these."""

    event_id: str
    total: int
    orders: list[OpenOrder]


@get("/me", summary="Ask whose token this is")
async def read_identity(request: Call) -> Identity:
    """The token's role and name."""
    return Identity(request.user.grant.role, request.user.grant.name)


@get("/orders", summary="Read your open orders")
async def read_orders(
    request: Call,
    product: ProductName,
    skip: Annotated[int, QueryParameter(ge=0, le=10**9)] = 0,
    limit: PageSize = 1000,
) -> OpenOrders:
    """Newest first for each participant, without the first `skip` of them."""
    mirror, participant = backend_of(request).current_mirror(), request.user.participant
    everyones = mirror.product(product).orders.by_participant
    owners = list(everyones.values()) if participant is None else [everyones.get(participant, {})]
    orders = chain.from_iterable(reversed(own.values()) for own in owners)
    place = mirror.partition_of(product).give_event_id()
    page = map(shown, islice(orders, skip, skip + limit))
    return OpenOrders(place, sum(map(len, owners)), list(page))


@get("/trades", summary="Read your trades")
async def read_trades(
    request: Call,
    product: ProductName,
    since: Annotated[int | None, QueryParameter(ge=1, le=LAST_TRADE)] = None,
    before: TradeNumber = LAST_TRADE,
    limit: PageSize = 100,
) -> list[StoredTrade]:
    """Newest first, with their reviews, from trade number `since` to just below `before`.

    `since` is the latest session's first unless given.
    """
    backend, participant = backend_of(request), request.user.participant
    first_trade = backend.current_mirror().product(product).first_trade
    numbers = range(since or first_trade, before)
    async with ledger_for(request, product) as database:
        return _seen_by(
            participant, await blotter.latest(database, product, numbers, participant, limit)
        )


@get("/reviews", summary="Read the reviews of one of your trades")
async def read_reviews(
    request: Call, product: ProductName, trade: TradeNumber
) -> list[StoredReview]:
    """Oldest first. The last verdict holds the price that is in force."""
    backend = backend_of(request)
    backend.current_mirror().product(product)
    async with ledger_for(request, product) as database:
        found = await blotter.numbered(database, product, [trade])
    if not (seen := _seen_by(request.user.participant, found)):
        raise Refusal(404, "unknown_trade", f"the ledger has no trade {trade} that you may see")
    return seen[0].reviews


def _seen_by(participant: str | None, trades: list[StoredTrade]) -> list[StoredTrade]:
    if participant is None:
        return trades
    views = [privacy.stored_trade_view(trade, participant) for trade in trades]
    return [view for view in views if view is not None]


ROUTES = [read_identity, read_orders, read_trades, read_reviews]
