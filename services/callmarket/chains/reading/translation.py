"""A vendor's names for options and futures, as the exchange's own.

A file that uses any listed symbol is held to the exchange's symbols, and likewise for futures.
"""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from callmarket.chains.finding import Finder
from callmarket.chains.reading.loose_dates import date_in_code
from callmarket.chains.reading.roots import of_own_root
from callmarket.chains.reading.row import Row
from callmarket.chains.reading.sheet import Sheet
from callmarket.chains.reading.symbols import OCC_STRIKE_PARTS, terms_in
from callmarket.chains.reading.terms import check_symbol, with_terms
from callmarket.messages.decimals import parse_decimal
from callmarket.messages.values import ListedSymbol, is_name
from callmarket.projections.catalogue import Catalogue


class Translator:
    """For one product's rows. With no catalogue, it only fills in their terms."""

    def __init__(
        self,
        sheet: Sheet,
        rows: list[Row],
        catalogue: Catalogue | None,
        today: date,
        remark: Callable[[str], None],
    ) -> None:
        self._order, self._catalogue, self._today = sheet.date_order, catalogue, today
        self._remark, self._finder = remark, Finder(catalogue)
        options = catalogue.options if catalogue else {}
        self._has_own_symbols = any(row.symbol in options for row in rows)
        self._has_own_futures = not catalogue or any(r.future in catalogue.futures for r in rows)
        self.rows = rows = of_own_root(rows, self._root, remark) if catalogue else rows
        listed = {parse_decimal(option.strike) for option in options.values()}
        strikes = {row.strike for row in rows if row.strike}
        self._has_thousandths = (
            "strike" not in sheet.units
            and strikes.isdisjoint(listed)
            and any(strike * OCC_STRIKE_PARTS in strikes for strike in listed)
        )
        self._futures: dict[str | None, str | None] = {}
        self._lines: dict[str | None, int] = {}

    def option(self, row: Row) -> Row:
        """With its listed symbol and terms. It raises what `Finder.completed` does."""
        theirs = row.future
        if not (self._has_own_symbols and row.symbol is not None):
            row = self._by_its_terms(row)
        is_dated = row.symbol or row.expiry or row.month
        if theirs and not self._has_own_futures and (is_dated or theirs == row.product):
            coded = date_in_code(theirs, self._order)
            month = row.future_month or (coded[1] if coded else None)
            row = replace(row, future=None, future_month=month)
        found = self._finder.completed(row)
        if row.month is not None and row.symbol is None:
            self._remark(f"{row.month.written} is taken for the expiry {found.expiry}")
        if (first := self._lines.get(found.symbol)) == row.line:
            raise ValueError(f"{found.symbol} names both the call and the put")
        if first is not None:
            raise ValueError(f"{found.symbol} is also on line {first}; remove one")
        self._lines[found.symbol] = row.line
        self._futures.setdefault(theirs, found.future)
        return found

    def future(self, row: Row) -> Row:
        """Call it after the options, which show what the file calls their futures."""
        if self._catalogue is None or row.future in self._catalogue.futures:
            return replace(row, future=row.future_symbol)
        futures = self._catalogue.futures
        same = [symbol for symbol, each in futures.items() if each.expiry == row.future_expiry]
        known = self._futures.get(row.future) if row.future else None
        if known is None and len(same) == 1 and not self._has_own_futures:
            known = same[0]
        return replace(row, future=known or row.future_symbol)

    def _by_its_terms(self, row: Row) -> Row:
        named = terms_in(row.symbol, self._order) if row.symbol else None
        if self._has_thousandths and row.strike and not named:
            self._remark("the strikes are read in thousandths, since only so are they listed")
            row = replace(row, strike=row.strike // OCC_STRIKE_PARTS)
        row = with_terms(row, named, self._today)
        if self._catalogue is None:
            return row if is_name(row.symbol or "", ListedSymbol) else replace(row, symbol=None)
        if named is not None:
            check_symbol(row, named)
        return row if row.right is None or row.strike is None else replace(row, symbol=None)

    def _root(self, row: Row) -> str | None:
        if self._has_own_symbols:
            return None
        named = terms_in(row.symbol, self._order) if row.symbol else None
        theirs = None if self._has_own_futures else row.future
        return (named.root if named else None) or row.ticker or theirs
