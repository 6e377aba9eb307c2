"""What every simulated trader has to hand: the market, the theory, dice and order tickets."""

from itertools import count
from random import Random
from typing import TypedDict

from callmarket.messages.commands import PlaceOrder
from callmarket.messages.decimals import format_decimal
from callmarket.messages.terms import is_combination
from callmarket.messages.values import Side
from callmarket.simulation.theory import Theory
from callmarket.simulation.view import View

SIDES: tuple[Side, Side] = ("buy", "sell")
_MAKERS_SIZES = (20, 30, 40, 50, 60, 80, 100)


class Sender(TypedDict):
    product: str
    participant: str
    id: str


class Floor:
    def __init__(self, view: View, theory: Theory, random: Random, started_at: int) -> None:
        self.view = view
        self.theory = theory
        self.random = random
        # The start time keeps ids unused after a restart in the same session.
        self._ids = (f"{started_at:x}-{number}" for number in count(1))

    def sender(self, participant: str) -> Sender:
        return Sender(product=self.view.product, participant=participant, id=next(self._ids))

    def order(self, who: str, side: Side, lots: int, instrument: str, price: int) -> PlaceOrder:
        return PlaceOrder(
            **self.sender(who),
            instrument=instrument,
            side=side,
            price=format_decimal(price),
            quantity=lots,
        )

    def makers_terms(self, instrument: str, side: Side) -> tuple[int | None, int]:
        """A price and lots to quote."""
        price = self.price(instrument, side, edge_ticks=self.random.choice((1, 1, 1, 2, 3)))
        return price, self.random.choice(_MAKERS_SIZES)

    def price(self, instrument: str, side: Side, edge_ticks: int) -> int | None:
        """So many ticks better than fair value for that side. None if there is no such price."""
        fair = self.theory.value(instrument)
        if fair is None:
            return None
        ticks = self.view.ticks(instrument)
        # A combination is quoted as wide as its legs, though its tick is finer.
        edge = edge_ticks * ticks.tick_at(fair.value) * (4 if is_combination(instrument) else 1)
        if side == "buy":
            price = ticks.round_down(fair.value - edge)
        else:
            price = ticks.round_up(fair.value + edge)
        return price if price > 0 or is_combination(instrument) else None


def opposite(side: Side) -> Side:
    return "sell" if side == "buy" else "buy"
