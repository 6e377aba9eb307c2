"""How a combination's futures were rounded. Results are signed as the buyer gets them."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from callmarket.messages.events import Trade
from callmarket.messages.terms import FuturesLeg
from callmarket.replay.explain.working import Working, number


def sweep_working(trades: list[Trade], legs: Sequence[FuturesLeg]) -> Iterator[Working]:
    """For all the trades of one incoming order, at every level."""
    for index, leg in enumerate(legs):
        size = abs(Fraction(leg.delta))
        lots = sum(trade.quantity for trade in trades)
        futures = [trade.futures[index].quantity for trade in trades]
        arithmetic = f"{_times(lots, size)}, rounded half up"
        yield _line(leg, "the whole order", arithmetic, sum(futures))
        for trade, got in zip(trades, futures, strict=True):
            exact = trade.quantity * size
            arithmetic = _times(trade.quantity, size)
            if abs(got) > exact:
                arithmetic += ", up: largest fractions first"
            elif abs(got) < exact:
                arithmetic += ", down"
            yield _line(leg, f"trade {trade.trade}", arithmetic, got)


def crossed_working(trade: Trade, before: int, legs: Sequence[FuturesLeg]) -> Iterator[Working]:
    """For a cross's trade with itself, after `before` lots had crossed."""
    for leg, fill in zip(legs, trade.futures, strict=True):
        size = abs(Fraction(leg.delta))
        arithmetic = f"{_times(before + trade.quantity, size)}, rounded half up"
        if before:
            arithmetic += f"; less the earlier {_times(before, size)}, rounded half up"
        yield _line(leg, f"trade {trade.trade}", arithmetic, fill.quantity)


def _times(lots: int, size: Fraction) -> str:
    return f"{lots} × {number(size)} = {number(lots * size)}"


def _line(leg: FuturesLeg, subject: str, arithmetic: str, futures: int) -> Working:
    return Working("futures", leg.instrument, subject, arithmetic, str(futures))
