"""Customers: they ask for prices, trade on them, define combinations, cross and mistype."""

from collections.abc import Iterator

from callmarket.messages import commands
from callmarket.messages.commands import Command
from callmarket.messages.decimals import ONE, format_decimal, parse_decimal
from callmarket.messages.terms import FuturesLeg, OptionLeg
from callmarket.messages.values import MAX_QUANTITY
from callmarket.simulation.floor import SIDES, Floor, opposite
from callmarket.simulation.product import BROKER, TAKERS

_SIZES = (1, 2, 5, 5, 10, 10, 20, 25, 50, 100)
_MAX_COMBINATIONS = 12
_MAX_RESTING = 12
_RFQ_FRESH_MS = 300_000


def ask(floor: Floor) -> Iterator[Command]:
    view = floor.view
    instrument = floor.random.choice(view.trading([*view.options, *view.combinations]))
    yield commands.RequestQuote(
        **floor.sender(floor.random.choice(TAKERS)),
        instrument=instrument,
        quantity=floor.random.choice((None, *_SIZES)),
    )


def trade(floor: Floor) -> Iterator[Command]:
    """Mostly through the spread, and sometimes inside it. Old orders are withdrawn."""
    resting = [order for order in floor.view.orders.values() if order.participant in TAKERS]
    for order in resting[:-_MAX_RESTING]:
        yield commands.CancelOrder(**floor.sender(order.participant), order=order.id)
    if instrument := _asked_for(floor):
        side, lots = floor.random.choice(SIDES), floor.random.choice(_SIZES)
        price = floor.price(instrument, side, edge_ticks=floor.random.choice((-3, -3, -2, 0)))
        if price is not None:
            yield floor.order(floor.random.choice(TAKERS), side, lots, instrument, price)


def combine(floor: Floor) -> Iterator[Command]:
    """A straddle, a vertical spread, or an option covered with its future."""
    options = list(floor.view.options.values())
    first = floor.random.choice(options)
    fair = floor.theory.value(first.symbol)
    if len(floor.view.combinations) >= _MAX_COMBINATIONS or fair is None:
        return
    partners = [
        OptionLeg(other.symbol, -1 if other.right == first.right else 1)
        for other in options
        if other.future == first.future
        and abs(parse_decimal(other.strike) - parse_decimal(first.strike))
        == (50 * ONE if other.right == first.right else 0)
    ]
    sender, bought = floor.sender(floor.random.choice(TAKERS)), OptionLeg(first.symbol, 1)
    if partners and floor.random.randrange(3):
        yield commands.DefineCombination(**sender, options=(bought, floor.random.choice(partners)))
    elif fair.delta:
        price = format_decimal(floor.view.futures_ticks().round_down(floor.theory.future))
        hedge = FuturesLeg(first.future, format_decimal(-fair.delta), price)
        yield commands.DefineCombination(**sender, options=(bought,), futures=(hedge,))


def cross(floor: Floor) -> Iterator[Command]:
    instrument = _asked_for(floor)
    if instrument and (price := floor.price(instrument, "buy", edge_ticks=0)) is not None:
        yield commands.RequestCross(
            **floor.sender(BROKER),
            instrument=instrument,
            price=format_decimal(price),
            quantity=floor.random.choice((100, 200, 250, 500)),
        )


def mistype(floor: Floor) -> Iterator[Command]:
    """A slipped decimal point: the order clears the book, and another trader takes the rest."""
    instrument = _asked_for(floor)
    if instrument is None or instrument not in floor.view.options:
        return
    side = floor.random.choice(SIDES)
    meant = floor.price(instrument, side, edge_ticks=0)
    if meant is None:
        return
    price = floor.view.ticks(instrument).round_up(meant * 10 if side == "buy" else meant // 10)
    in_the_way = sum(order.open for order in floor.view.orders_in(instrument, opposite(side)))
    lots = floor.random.choice(_SIZES)
    if in_the_way + lots <= MAX_QUANTITY:
        careless, quick = floor.random.sample(TAKERS, 2)
        yield floor.order(careless, side, in_the_way + lots, instrument, price)
        yield floor.order(quick, opposite(side), lots, instrument, price)


def _asked_for(floor: Floor) -> str | None:
    """An instrument with a recent RFQ."""
    view = floor.view
    recent = [each for each, at in view.last_rfq_at.items() if view.now - at < _RFQ_FRESH_MS]
    trading = view.trading(recent)
    return floor.random.choice(trading) if trading else None
