"""What can be traded: an option or a combination, each with a book of its own."""

from callmarket.matching.book import Book
from callmarket.matching.futures import Hedge
from callmarket.matching.prices import PriceGrid
from callmarket.messages.terms import FuturesLeg, OptionLeg, is_combination


class FairValue:
    """Amounts are in billionths."""

    def __init__(self, value: int, delta: int, at: int) -> None:
        self.value = value
        self.delta = delta
        self.at = at


class Instrument:
    def __init__(
        self,
        symbol: str,
        prices: PriceGrid,
        futures: tuple[FuturesLeg, ...],
        options: tuple[OptionLeg, ...] = (),
    ) -> None:
        self.symbol = symbol
        self.prices = prices
        self.is_option = not is_combination(symbol)
        self.hedges = [Hedge(leg) for leg in futures]
        self.options = options
        # What the buyer of one lot buys of each option.
        self.ratios = [(leg.instrument, leg.ratio) for leg in options] or [(symbol, 1)]
        self.book = Book()
        self.last_rfq_at: int | None = None
        self.fair: FairValue | None = None
        # By any halt: its own, its future's, a leg's or the product's.
        self.is_halted = False
