"""What can be traded: an option or a combination, each with a book of its own."""

from callmarket.matching.book import Book
from callmarket.matching.futures import Hedge
from callmarket.matching.prices import PriceGrid
from callmarket.messages.terms import FuturesLeg, is_combination


class Instrument:
    def __init__(self, symbol: str, prices: PriceGrid, futures: tuple[FuturesLeg, ...]) -> None:
        self.symbol = symbol
        self.prices = prices
        self.is_option = not is_combination(symbol)
        self.hedges = [Hedge(leg) for leg in futures]
        self.book = Book()
        self.last_rfq_at: int | None = None
