"""The commands that list a chain: whatever the exchange lacks of its futures and options."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from callmarket.chains.catalogues import Catalogues
from callmarket.chains.listable import listable
from callmarket.chains.reading.row import Row
from callmarket.chains.reading.sheet import Layout, Sheet, read_sheet
from callmarket.files.faults import Faults, quoted
from callmarket.files.words import folded
from callmarket.messages.commands import Command, DefineProduct, ListFuture, ListOption
from callmarket.messages.decimals import format_decimal

_TERMS = ("right", "strike", "expiry")
_WANTED = (
    "product",
    "symbol",
    "series",
    "future",
    "future_expiry",
    "future_month",
    "month",
    *_TERMS,
)
_NEEDS = [*((term,) for term in _TERMS), ("future", "future_expiry")]
# A dash for nothing, a spreadsheet's error, or a row that was meant as a comment.
_PLACEHOLDER = re.compile(r"-+|n/a|#.*", re.IGNORECASE)

# A product and a symbol.
_Key = tuple[str, str]


@dataclass(frozen=True)
class Listing:
    products: list[DefineProduct]
    futures: list[ListFuture]
    options: list[ListOption]
    futures_of_unknown_expiry: list[ListFuture]
    already_listed: int
    # Sentences, each with its place in the file: what was skipped or assumed.
    remarks: list[str] = field(default_factory=list)

    @property
    def commands(self) -> list[Command]:
        return [*self.products, *self.futures, *self.options]


def read_chain(path: Path, layout: Layout) -> Sheet:
    return read_sheet(path, layout, _WANTED, _NEEDS)


def listing(
    sheet: Sheet, catalogues: Catalogues, define: Callable[[str], DefineProduct] | None
) -> Listing:
    """`define` is asked for each product that the exchange lacks."""
    chain, faults = _Chain(catalogues), Faults(sheet.path)
    remarks = [*sheet.remarks]
    for row in listable(sheet, catalogues, faults, remarks):
        try:
            chain.add(row)
        except ValueError as error:
            faults.add(row.line, error)
    faults.raise_any()
    products = dict.fromkeys(row.product for row in sheet.rows)
    undefined = [product for product in products if catalogues[product].definition is None]
    futures = [
        ListFuture(product=product, symbol=symbol, expiry=expiry)
        for (product, symbol), expiry in (chain.last_option_expiries | chain.expiries).items()
        if symbol not in catalogues[product].futures
    ]
    return Listing(
        products=list(map(define, undefined)) if define else [],
        futures=futures,
        futures_of_unknown_expiry=[
            each for each in futures if (each.product, each.symbol) not in chain.expiries
        ],
        options=[
            command
            for _, command in chain.options.values()
            if command.symbol not in catalogues[command.product].options
        ],
        already_listed=sum(symbol in catalogues[p].options for p, symbol in chain.options),
        remarks=list(dict.fromkeys(remarks)),
    )


class _Chain:
    """The rows so far, which agree with each other and with the exchange."""

    def __init__(self, catalogues: Catalogues) -> None:
        self._catalogues = catalogues
        self._spellings: dict[str, dict[str, str]] = {}
        self.options: dict[_Key, tuple[int, ListOption]] = {}
        # Of futures. One whose expiry nobody gives lasts as long as its last option.
        self.expiries: dict[_Key, date] = {}
        self.last_option_expiries: dict[_Key, date] = {}

    def add(self, row: Row) -> None:
        for name in (row.symbol, row.series, row.future):
            if name is not None and _PLACEHOLDER.fullmatch(name):
                raise ValueError(
                    f"{quoted(name)} would be listed for good; give a symbol, or empty the cell"
                )
        future = self._add_future(row)
        if not row.is_future:
            self._add_option(row, future)

    def _add_future(self, row: Row) -> str:
        catalogue, symbol = self._catalogues[row.product], row.future_symbol
        if row.future is None:
            same = [s for s, each in catalogue.futures.items() if each.expiry == row.future_expiry]
            symbol = same[0] if len(same) == 1 else symbol
        if symbol is None:
            raise ValueError("the row has no future")
        key = (row.product, symbol)
        if symbol in catalogue.options or key in self.options:
            raise ValueError(f"the future {symbol} has an option's symbol")
        listed = catalogue.futures.get(symbol)
        if listed is None:
            self._check_spelling(row.product, symbol)
        if expiry := listed.expiry if listed else row.future_expiry:
            self.expiries.setdefault(key, expiry)
        if row.future_expiry not in (None, self.expiries.get(key)):
            source = "the exchange" if listed else "an earlier row"
            raise ValueError(f"{source} has {symbol} with the expiry {self.expiries[key]}")
        return symbol

    def _check_spelling(self, product: str, future: str) -> None:
        """Symbols are exact, so `fut` beside `FUT` would list a second future for good."""
        if product not in self._spellings:
            self._spellings[product] = {folded(s): s for s in self._catalogues[product].futures}
        known = self._spellings[product].setdefault(folded(future), future)
        if known != future:
            raise ValueError(f"the future {future} is also spelled {known}; use one spelling")

    def _add_option(self, row: Row, future: str) -> None:
        row.require_day()
        row.require(*_TERMS)
        assert row.right is not None
        assert row.strike is not None
        assert row.expiry is not None
        catalogue, symbol = self._catalogues[row.product], row.option_symbol()
        command = ListOption(
            product=row.product,
            symbol=symbol,
            future=future,
            right=row.right,
            strike=format_decimal(row.strike),
            expiry=row.expiry,
        )
        key, future_key = (row.product, symbol), (row.product, future)
        self.last_option_expiries[future_key] = max(
            row.expiry, self.last_option_expiries.get(future_key, date.min)
        )
        if symbol in catalogue.futures or key in self.expiries or key in self.last_option_expiries:
            raise ValueError(f"the option {symbol} has a future's symbol")
        if row.expiry > (row.future_expiry or date.max):
            raise ValueError(f"{symbol} expires after its future, which ends {row.future_expiry}")
        if (listed := catalogue.options.get(symbol)) and (term := row.disagreement(listed)):
            raise ValueError(f"{symbol} is already listed, with the {term}; use another symbol")
        line, first = self.options.setdefault(key, (row.line, command))
        if first != command:
            raise ValueError(
                f"{symbol} is also on line {line}, with other terms; give each option its own"
                " symbol, or have them made with --column HEADER=series"
            )
