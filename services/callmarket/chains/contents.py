"""What a column's cells show that its header does not. The user's --column is never overruled."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from statistics import median

from callmarket.chains.columns import LAST_RESORT, PRICES, Column, side_of
from callmarket.chains.loose_dates import dates_in
from callmarket.chains.marks import FUTURE_WORDS, bare_price, right_in, says_nothing
from callmarket.chains.symbols import terms_in
from callmarket.files.dates import possible_dates
from callmarket.files.faults import FileFault, quoted
from callmarket.files.numbers import Notation, read_number
from callmarket.files.table import Table
from callmarket.files.words import folded
from callmarket.messages.values import ListedSymbol, is_name

# Meanings that no header has: a name that many options share, and whether a row is a future's.
TICKER, KIND = "ticker", "kind"

_OPTION_WORD = re.compile(r"opt(?:ions?|idx|stk|fut|cur)?|oo[fc]|fop|ido|sto", re.IGNORECASE)
_COUNT = re.compile(r"[0-9]+|[1-9][0-9]{0,2}(?:[, ][0-9]{2,3})*[, ][0-9]{3}|[0-9.]+[KM]")
_CLOCK = re.compile(r"[0-9]{1,2}:[0-9]{2}[0-9:.]* ?[A-Za-z ]*")
# These head symbols only where the cells spell out options.
_ONLY_IF_SPELLED_OUT = ("description", "security", "instrumentid")
# A whole number up to this could be a volatility as it stands.
_FEW_LOTS = 3
# No contract is so small, and no stale price so far off.
_LEAST_CONTRACT_SIZE = 4


def cells_under(table: Table, columns: Collection[Column]) -> Iterator[str]:
    """Those that say something."""
    for row in table.rows.values():
        for column in columns:
            if column.index < len(row) and not says_nothing(row[column.index]):
                yield row[column.index]


def numbers_under(table: Table, column: Column) -> dict[int, int]:
    """By line, those above zero that can be read without knowing the file."""
    numbers = {}
    for line, row in table.rows.items():
        with suppress(ValueError, IndexError):
            numbers[line] = read_number(bare_price(row[column.index]), Notation(), rounded=True)
    return {line: number for line, number in numbers.items() if number > 0}


def as_filled(table: Table, columns: list[Column]) -> list[Column]:
    """The columns with the meanings that their cells bear out."""
    kept: list[Column] = []
    for column in columns:
        cells = list(cells_under(table, [column]))
        meaning = column.meaning if column.is_stated else _meaning(table, column, cells, columns)
        if meaning == column.meaning:
            kept.append(column)
        elif meaning in (TICKER, KIND, "month"):
            kept.append(replace(column, meaning=meaning, rank=LAST_RESORT + column.index))
        elif meaning is not None:
            kept.append(replace(column, meaning=meaning))
    return [column for column in kept if not _is_for_a_contract(table, column, kept)]


def without_repeats(table: Table, columns: list[Column]) -> list[Column]:
    """Two columns of one meaning are no rivals if their cells are the same."""
    kept: list[Column] = []
    for column in sorted(columns, key=lambda column: column.rank):
        key = (column.meaning, column.right, column.unit)
        rivals = [each for each in kept if (each.meaning, each.right, each.unit) == key]
        if not table.rows or not any(_are_alike(table, column, each) for each in rivals):
            kept.append(column)
    return kept


def _are_alike(table: Table, one: Column, other: Column) -> bool:
    a, b = one.index, other.index
    return all(row[a : a + 1] == row[b : b + 1] for row in table.rows.values())


def _meaning(table: Table, column: Column, cells: list[str], columns: list[Column]) -> str | None:
    if side_of(column.header):
        if any(map(terms_in, cells)):
            return "symbol"
        if not cells or any(map(str.isalpha, "".join(map(bare_price, cells)))):
            return None
        return "volatility" if all(cell.endswith("%") for cell in cells) else "settlement"
    if not cells:
        return None if column.is_vague and column.meaning == "right" else column.meaning
    match column.meaning:
        case "future" if not any(map(str.isalpha, "".join(cells))):
            return "future_price"
        case "symbol" | "series" | "future" | "product":
            return _name(table, column, cells, columns)
        case "right" if not any(map(right_in, cells)):
            return KIND if any(map(_is_kind, cells)) else None if column.is_vague else "right"
        case "last" if all(_CLOCK.fullmatch(cell) or possible_dates(cell) for cell in cells):
            return "last_traded"
        case "as_of" if any(map(_CLOCK.fullmatch, cells)):
            # Times of day among older dates tell when each option last traded.
            return "last_traded"
        case "as_of" if folded(column.header) == "time" and ":" not in "".join(cells):
            has_trades = any(each.meaning == "last" for each in columns)
            return "last_traded" if has_trades and possible_dates(cells[0]) else "as_of"
        case "volatility" if column.is_vague and column.unit is None:
            return None if _is_volume(column, cells, columns) else "volatility"
    return column.meaning


def _name(table: Table, column: Column, cells: list[str], columns: list[Column]) -> str | None:
    meaning, names = column.meaning, set(cells)
    if meaning in ("symbol", "series") and any(map(terms_in, cells)):
        has_symbols = any(each.meaning == "symbol" and each is not column for each in columns)
        return meaning if has_symbols else "symbol"
    if folded(column.header) in _ONLY_IF_SPELLED_OUT:
        return None
    strikes = [each.index for each in columns if each.meaning == "strike"]
    if meaning == "symbol" and strikes and all(map(_is_kind, names)):
        return KIND
    if strikes and not any(is_name(name, ListedSymbol) for name in names):
        if meaning != "future" and all(dates_in(name, None) for name in names):
            return "month"
        if column.is_vague or (meaning != "symbol" and len(names) == 1):
            return None
    if meaning == "symbol" and strikes:
        rows = [row for row in table.rows.values() if len(row) > max(column.index, strikes[0])]
        pairs = {(row[column.index], row[strikes[0]]) for row in rows if row[column.index]}
        return TICKER if len(pairs) >= 2 * len(names) else meaning
    return meaning


def _is_kind(cell: str) -> bool:
    return bool(_OPTION_WORD.fullmatch(cell)) or (len(cell) > 2 and cell.lower() in FUTURE_WORDS)


def _is_volume(column: Column, cells: list[str], columns: list[Column]) -> bool:
    """Beside a price, a `Vol` of whole numbers may count lots, and would overrule the price."""
    meanings = {each.meaning for each in columns if each.rank < column.rank or not each.is_vague}
    prices = {each.meaning for each in columns} & set(PRICES)
    if not prices or not all(map(_COUNT.fullmatch, cells)):
        return False
    is_few = all(cell.isdigit() and len(cell) == 1 and 0 < int(cell) <= _FEW_LOTS for cell in cells)
    if is_few and prices == {"settlement"} and "volatility" not in meanings:
        raise FileFault(
            f"{quoted(column.header)} may be a volume or a volatility; rename it Volume or IV,"
            " or add --column HEADER=ignore"
        )
    return True


def _is_for_a_contract(table: Table, column: Column, columns: list[Column]) -> bool:
    """A `Premium` that is many times the price beside it is money for a whole contract."""
    if column.meaning != "settlement" or not column.is_vague:
        return False
    others = [
        each
        for each in columns
        if each.meaning in PRICES and each.meaning != "bid" and each is not column
        if each.right == column.right and not side_of(each.header)
    ]
    own = numbers_under(table, column) if others else {}
    sizes = []
    for other in others:
        prices = numbers_under(table, other)
        if ratios := [own[line] / prices[line] for line in own.keys() & prices.keys()]:
            sizes.append(median(ratios))
    return max(sizes, default=0) >= _LEAST_CONTRACT_SIZE
