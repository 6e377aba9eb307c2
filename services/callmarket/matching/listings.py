"""A product's futures, options and combinations, from listing to expiry."""

from datetime import date

from callmarket.matching.combinations import Legs, checked_legs, leg_symbols
from callmarket.matching.instruments import Instrument
from callmarket.matching.journal import Journal
from callmarket.matching.prices import PriceGrid
from callmarket.matching.rejection import Rejection, checked_decimal
from callmarket.messages.commands import DefineCombination, ListFuture, ListOption
from callmarket.messages.decimals import format_decimal, parse_decimal
from callmarket.messages.events import (
    CombinationDefined,
    FutureListed,
    InstrumentExpired,
    OptionListed,
    ProductDefined,
)
from callmarket.messages.ticks import TickTable, tick_table


class Listings:
    def __init__(self, definition: ProductDefined, journal: Journal) -> None:
        ticks = tick_table(definition.ticks)
        futures_ticks = TickTable([], parse_decimal(definition.futures_tick))
        self._option_prices = PriceGrid(ticks, above_zero=True)
        self._combination_prices = PriceGrid(ticks.for_combinations(), above_zero=False)
        self._futures_prices = PriceGrid(futures_ticks, above_zero=False)
        self._max_combinations = definition.rules.max_combinations
        self._journal = journal
        self.future_expiries: dict[str, date] = {}
        self.option_expiries: dict[str, date] = {}
        self.combinations: dict[Legs, str] = {}
        self.last_combination = 0
        self.instruments: dict[str, Instrument] = {}

    def tradable(self, symbol: str) -> Instrument:
        instrument = self.instruments.get(symbol)
        if instrument is not None:
            return instrument
        if symbol in self.future_expiries:
            raise Rejection(
                "not_tradable", f"{symbol} is a future; trade it as a leg of a combination"
            )
        raise Rejection(
            "unknown_instrument", f"{symbol} is not listed, or has expired; check the symbol"
        )

    def list_future(self, command: ListFuture) -> None:
        self._require_unused(command.symbol)
        self.future_expiries[command.symbol] = command.expiry
        self._journal.record(
            FutureListed(*self._journal.stamp(), command.symbol, command.expiry, command.id)
        )

    def list_option(self, command: ListOption) -> None:
        self._require_unused(command.symbol)
        if command.future not in self.future_expiries:
            raise Rejection("unknown_instrument", f"list {command.future} as a future first")
        strike = checked_decimal("strike", command.strike, "bad_price")
        self.add_option(command.symbol, command.expiry)
        self._journal.record(
            OptionListed(
                *self._journal.stamp(),
                symbol=command.symbol,
                future=command.future,
                right=command.right,
                strike=format_decimal(strike),
                expiry=command.expiry,
                id=command.id,
            )
        )

    def define_combination(self, command: DefineCombination) -> None:
        legs = checked_legs(
            command, self.option_expiries, self.future_expiries, self._futures_prices
        )
        is_new = legs not in self.combinations
        if is_new:
            if len(self.combinations) >= self._max_combinations:
                raise Rejection(
                    "too_many_combinations",
                    f"the product has its limit of {self._max_combinations} combinations;"
                    " use one of them, or wait until some expire",
                )
            self.last_combination += 1
            self.add_combination(f"{command.product}:C{self.last_combination}", legs)
        self._journal.record(
            CombinationDefined(
                *self._journal.stamp(),
                participant=command.participant,
                id=command.id,
                instrument=self.combinations[legs],
                options=legs[0],
                futures=legs[1],
                is_new=is_new,
            )
        )

    def add_option(self, symbol: str, expiry: date) -> None:
        self.option_expiries[symbol] = expiry
        self.instruments[symbol] = Instrument(symbol, self._option_prices, ())

    def add_combination(self, symbol: str, legs: Legs) -> None:
        self.combinations[legs] = symbol
        self.instruments[symbol] = Instrument(symbol, self._combination_prices, legs[1])

    def drop_expired(self, trade_date: date) -> None:
        """Drop what expired before the trade date, and each combination with such a leg."""
        for expiries in (self.future_expiries, self.option_expiries):
            for symbol, expiry in list(expiries.items()):
                if expiry < trade_date:
                    del expiries[symbol]
                    self._expire(symbol)
        for legs, symbol in list(self.combinations.items()):
            if not all(self._is_listed(leg) for leg in leg_symbols(legs)):
                del self.combinations[legs]
                self._expire(symbol)

    def _expire(self, symbol: str) -> None:
        self.instruments.pop(symbol, None)
        self._journal.record(InstrumentExpired(*self._journal.stamp(), symbol))

    def _is_listed(self, symbol: str) -> bool:
        return symbol in self.future_expiries or symbol in self.option_expiries

    def _require_unused(self, symbol: str) -> None:
        if self._is_listed(symbol):
            raise Rejection("already_exists", f"{symbol} is already listed; use another symbol")
