"""Market makers: where they quote, and the LMMs' indications.

They quote here with single orders, for an exchange at edition 1. `quoting.py` has the usual way.
"""

from collections.abc import Iterator

from callmarket.messages.commands import CancelOrder, Command, PostIndication, ReplaceOrder
from callmarket.messages.decimals import format_decimal
from callmarket.messages.values import Side
from callmarket.simulation.floor import SIDES, Floor
from callmarket.simulation.product import MAKERS


def make_market(floor: Floor, instrument: str) -> Iterator[Command]:
    """Every maker's bid and offer, around the present fair value."""
    bids = floor.view.orders_in(instrument, "buy")
    fair = floor.theory.value(instrument)
    has_fallen = fair is not None and any(bid.price >= fair.value for bid in bids)
    # The side that retreats goes first, or the makers would trade with their own old quotes.
    for side in SIDES if has_fallen else reversed(SIDES):
        for maker in floor.random.sample(MAKERS, len(MAKERS)):
            yield from _quote(floor, maker, instrument, side)


def follow_market(floor: Floor) -> Iterator[Command]:
    if instrument := stalest(floor):
        yield from make_market(floor, instrument)


def stalest(floor: Floor) -> str | None:
    """Where a maker's order has stood the longest."""
    quoted = (each.instrument for each in floor.view.orders.values() if each.participant in MAKERS)
    return next((each for each in quoted if not floor.view.is_halted(each)), None)


def indicate(floor: Floor) -> Iterator[Command]:
    lmms = [maker for maker in MAKERS if maker in (floor.view.lead_market_makers or ())]
    if not lmms:
        return
    instrument = floor.random.choice(floor.view.trading(floor.view.options))
    bid, offer = (floor.price(instrument, side, edge_ticks=3) for side in SIDES)
    if offer is not None:
        yield PostIndication(
            **floor.sender(floor.random.choice(lmms)),
            instrument=instrument,
            bid=None if bid is None else format_decimal(bid),
            offer=format_decimal(offer),
        )


def _quote(floor: Floor, maker: str, instrument: str, side: Side) -> Iterator[Command]:
    price, lots = floor.makers_terms(instrument, side)
    resting = [o for o in floor.view.orders_in(instrument, side) if o.participant == maker]
    if price is not None and resting:
        order = resting.pop()
        yield ReplaceOrder(
            **floor.sender(maker),
            order=order.id,
            price=format_decimal(price),
            quantity=order.filled + lots,
        )
    elif price is not None:
        yield floor.order(maker, side, lots, instrument, price)
    for order in resting:
        yield CancelOrder(**floor.sender(maker), order=order.id)
