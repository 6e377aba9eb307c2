"""How a table writes its numbers and dates, as far as its own cells show."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from callmarket.chains.reading.cells import DATES, NUMBERS, CellReader
from callmarket.chains.reading.columns import MEASURES, Column, split_unit
from callmarket.chains.reading.contents import cells_under
from callmarket.chains.reading.loose_dates import dates_in
from callmarket.chains.reading.marks import bare_price
from callmarket.files.dates import DateOrder, order_shown
from callmarket.files.numbers import Notation, groups_thousands, marks_shown
from callmarket.files.table import Table


def date_order(
    tables: Iterable[tuple[Table, list[Column]]], texts: Iterable[str]
) -> DateOrder | None:
    """The rows' dates settle it if they can, and else with the titles' help."""
    cells = [cell for table, columns in tables for cell in _cells(table, columns, DATES)]
    titled = [match[0] for text in texts for match, _ in dates_in(text, None)]
    return order_shown(cells) or order_shown([*cells, *titled])


def cell_readers(
    table: Table, columns: list[Column], stated: CellReader
) -> dict[Column, CellReader]:
    """`stated` has what the user says, and the file's order of dates."""
    if stated.notation.is_stated:
        return dict.fromkeys(columns, stated)
    marks = marks_shown(map(_digits, _cells(table, columns, NUMBERS)))
    # Semicolons come from lands where 1.250 may be a thousand.
    is_point = marks == {"."} or (not marks and table.delimiter != ";")
    mark = Notation("," if marks == {","} else "." if is_point else None).decimal_mark
    readers = {}
    for column in columns:
        is_level = column.meaning in NUMBERS and column.meaning not in MEASURES
        is_shown = (
            bool(marks and is_level)
            and mark is not None
            and groups_thousands(map(_digits, cells_under(table, [column])), mark)
        )
        readers[column] = replace(stated, notation=Notation(mark, is_stated=is_shown))
    return readers


def _cells(table: Table, columns: list[Column], meanings: Collection[str]) -> Iterable[str]:
    return cells_under(table, [column for column in columns if column.meaning in meanings])


def _digits(cell: str) -> str:
    return bare_price(split_unit(cell)[0])
