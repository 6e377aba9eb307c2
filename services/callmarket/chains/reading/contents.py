"""What a column's cells show that its header does not. The user's --column is never overruled."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace

from callmarket.chains.reading.columns import LAST_RESORT, PRICES, Column, side_of
from callmarket.chains.reading.loose_dates import dates_in
from callmarket.chains.reading.marks import FUTURE_WORDS, bare_price, right_in, says_nothing
from callmarket.chains.reading.symbols import terms_in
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
    return kept


def unheaded(table: Table, columns: list[Column], stated: Collection[str]) -> list[Column]:
    """Rights or symbols under a header that says nothing, where the table has no others."""
    meanings, taken = {each.meaning for each in columns}, {each.index for each in columns}
    if "symbol" in meanings or any(each.right for each in columns):
        return []
    for index, header in enumerate(table.header):
        column = Column(index, header, "right", LAST_RESORT, None, None)
        is_free = index not in taken and folded(header) not in stated
        cells = set(cells_under(table, [column])) if is_free else set()
        if cells and "right" not in meanings and all(c.isalpha() and right_in(c) for c in cells):
            return [column]
        if cells and not meanings >= {"right", "strike"} and all(map(terms_in, cells)):
            return [replace(column, meaning="symbol")]
    return []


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
        case "as_of" if _dates_last_trades(table, column, cells, columns):
            return "last_traded"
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


def _dates_last_trades(
    table: Table, column: Column, cells: list[str], columns: list[Column]
) -> bool:
    """A `Time` of days or of bare times, or beside it a `Date` that differs from row to row."""
    if any(map(_CLOCK.fullmatch, cells)):
        return True
    if not column.is_vague or ":" in cells[0] or all(each.meaning != "last" for each in columns):
        return False
    if folded(column.header) == "time":
        return bool(possible_dates(cells[0]))
    times = cells_under(table, [each for each in columns if each.meaning == "as_of"])
    is_uniform = len(set(cells)) == 1 and len(cells) == len(table.rows)
    return not is_uniform and any(map(_CLOCK.fullmatch, times))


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
