"""An instrument's book at the end of an excerpt, with the queue at each price."""

from contextlib import aclosing

from msgspec import Struct

from callmarket.errors import CallmarketError
from callmarket.index.reading import partitions_of
from callmarket.matching.book import BookSide
from callmarket.matching.matcher import Matcher
from callmarket.messages.values import Side
from callmarket.replay.excerpt import Excerpt, require_name
from callmarket.replay.past.survey import present
from callmarket.streams.monitoring.progress import Progress, unwatched
from callmarket.streams.settings import Settings

_SYMBOLS_SUGGESTED = 8


class Queued(Struct):
    participant: str
    order: str
    open: int


class Rung(Struct, tag_field="type", tag="level"):
    side: Side
    price: str
    lots: int
    # Oldest first.
    queue: list[Queued]


class HeldCross(Struct, tag_field="type", tag="held_cross"):
    participant: str
    cross: str
    price: str
    quantity: int
    exposes_at: int


class Halted(Struct, tag_field="type", tag="halted"):
    """The instrument cannot trade, by a halt of its own, of a leg or future, or of the product."""

    instrument: str


class Ladder(Struct):
    at: int
    is_open: bool
    # Each best first.
    bids: list[Rung]
    offers: list[Rung]
    # These wait outside the book.
    held: list[HeldCross]
    halted: Halted | None = None


async def ladder(excerpt: Excerpt, symbol: str) -> Ladder:
    """The excerpt must be of one product."""
    assert excerpt.product is not None
    exchange = excerpt.exchange()
    async with aclosing(excerpt.play(exchange)) as steps:
        async for _ in steps:
            pass
    return _ladder(exchange.matcher, excerpt.product, symbol, excerpt.until)


async def present_ladder(
    settings: Settings, product: str, symbol: str, progress: Progress = unwatched
) -> Ladder:
    """At the end of the log on Kafka."""
    require_name(product)
    [partition] = await partitions_of(settings, product)
    stage, _ = await present(partition, progress)
    return _ladder(stage.matcher, product, symbol, None)


def _ladder(matcher: Matcher, product: str, symbol: str, until: int | None) -> Ladder:
    then = "" if until is None else " at that time"
    market = matcher.markets.get(product)
    if market is None:
        raise CallmarketError(f"the product {product!r} is not defined{then}")
    instruments = market.listings.instruments
    if symbol not in instruments:
        some = ", ".join(list(instruments)[:_SYMBOLS_SUGGESTED]) or "none"
        more = " and others" if len(instruments) > _SYMBOLS_SUGGESTED else ""
        raise CallmarketError(f"{product} has no book for {symbol!r}{then}; it has {some}{more}")
    book = instruments[symbol].book
    return Ladder(
        market.journal.now if until is None else until,
        market.is_open,
        _rungs("buy", book.bids),
        _rungs("sell", book.offers),
        [
            HeldCross(cross.bid.participant, cross.id, cross.bid.price.text, cross.bid.open, due)
            for due, _, cross in sorted(market.crosses.deadlines)
            if cross.instrument.symbol == symbol and not cross.is_exposed
        ],
        Halted(symbol) if instruments[symbol].is_halted else None,
    )


def _rungs(side: Side, levels: BookSide) -> list[Rung]:
    return [
        Rung(
            side,
            level.price.text,
            level.lots,
            [Queued(order.participant, order.id, order.open) for order in level.orders()],
        )
        for level in levels.levels()
    ]
