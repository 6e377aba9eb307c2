"""An option on its way to a fair value, and the sizes that its inputs may have."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from callmarket.chains.reading.cells import Volatility
from callmarket.chains.reading.row import Row
from callmarket.messages.decimals import ONE
from callmarket.messages.terms import NoBustRow
from callmarket.pricing.models import Terms, fair_value

# Futures priced at 100 less a rate.
RATE_ROWS = ("eurodollar", "fed_funds", "ois")
MAX_BARE_SHARE = 3
MAX_BARE_RATE_POINTS = 10


class Band(NamedTuple):
    """Past these, a volatility is more likely in another unit than true."""

    least: float
    most: float


_LIVELY = Band(0.02, MAX_BARE_SHARE)
_SHARES = {
    **dict.fromkeys(RATE_ROWS, Band(0.0002, MAX_BARE_RATE_POINTS / 100)),
    **dict.fromkeys(("treasury_notes", "treasury_bond", "swaps", "fx"), Band(0.002, 1)),
}
# No rate, bond or currency future is priced above it.
_HIGHEST_CALM_PRICE = 250 * ONE


def band(terms: Terms, row: NoBustRow | None) -> Band:
    """In the model's unit. `row` is None for a product that is not known."""
    if row is None and terms.future < _HIGHEST_CALM_PRICE:
        least, most = _SHARES["eurodollar"].least, _LIVELY.most
    else:
        least, most = _SHARES.get(row or "", _LIVELY)
    if terms.model == "black76":
        return Band(least, most)
    # A spread's price says nothing of how far it may move.
    points = MAX_BARE_RATE_POINTS if row in RATE_ROWS else math.inf
    return Band(least * abs(terms.future) / ONE, points)


@dataclass
class Candidate:
    """Checks take away the inputs that they distrust, and say why."""

    row: Row
    terms: Terms
    # As they stood when the price was made.
    terms_then: Terms
    band: Band
    volatility: Volatility | None = None
    price: int | None = None
    is_last_trade: bool = False
    objection: str | None = None

    @property
    def chain(self) -> tuple[object, ...]:
        return self.row.future, self.row.expiry, self.row.years, self.terms.model

    @property
    def is_skipped(self) -> bool:
        return self.volatility is None and self.price is None and self.objection is not None

    def price_at(self, volatility: float) -> float:
        return math.inf if volatility == math.inf else fair_value(self.terms_then, volatility).value

    def drop_volatility(self, cause: str) -> None:
        self.volatility, self.objection = None, cause

    def drop_price(self, cause: str) -> None:
        self.price, self.objection = None, cause

    def drop_both(self, cause: str) -> None:
        self.volatility, self.price, self.objection = None, None, cause
