"""A chain's file as rows. Every cell that is wanted is checked before any row is given out."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import tzinfo
from pathlib import Path
from typing import Any

from callmarket.chains.cells import DATES, NUMBERS, CellReader
from callmarket.chains.columns import Column, Vocabulary, chosen, split_unit
from callmarket.chains.row import Row
from callmarket.errors import CallmarketError
from callmarket.files.dates import DateOrder, order_shown
from callmarket.files.faults import Faults, FileFault, located, quoted
from callmarket.files.numbers import Mark, Notation, marks_shown
from callmarket.files.table import Table, read_table
from callmarket.messages.values import Right

# The meanings of which a file must have at least one.
Need = tuple[str, ...]


@dataclass(frozen=True)
class Layout:
    """What the user says of a file that the file does not."""

    product: str | None = None
    meanings: Mapping[str, str] = field(default_factory=dict)
    constants: Mapping[str, str] = field(default_factory=dict)
    decimal_mark: Mark | None = None
    date_order: DateOrder | None = None
    zone: tzinfo | None = None


@dataclass(frozen=True)
class Sheet:
    path: Path
    rows: list[Row]
    unknown_headers: list[str]
    unfinished_line: int | None


def read_sheet(path: Path, layout: Layout, wanted: Collection[str], needs: Sequence[Need]) -> Sheet:
    vocabulary = Vocabulary(layout.meanings)
    table = read_table(path, vocabulary.is_column)
    try:
        known = [_as_filled(table, column) for column in vocabulary.columns(table.header)]
        columns = [c for c in chosen(known, wanted) if c.meaning not in layout.constants]
        reader = _cell_reader(table, known, layout)
        constants = _constants(layout, reader, wanted)
        _check_needs(table, columns, constants, [("product",), *needs])
    except FileFault as fault:
        raise CallmarketError(located(path, table.header_line, fault)) from None
    rows = _rows(path, table, columns, reader, constants)
    if not rows:
        raise CallmarketError(located(path, table.header_line, "there is no row below this header"))
    if layout.product is not None:
        rows = _of_product(path, rows, layout.product)
    unknown = [header for header in table.header if header and not vocabulary.is_column(header)]
    return Sheet(path, rows, unknown, table.unfinished_line)


def _cells(table: Table, columns: list[Column], meanings: Collection[str]) -> Iterator[str]:
    indexes = [column.index for column in columns if column.meaning in meanings]
    return (row[index] for row in table.rows.values() for index in indexes if index < len(row))


def _as_filled(table: Table, column: Column) -> Column:
    """`Underlying` heads a future's symbol in some files, and its price in others."""
    cells = [cell for cell in _cells(table, [column], ["future"]) if cell]
    if column.rank and cells and not any(c.isalpha() for cell in cells for c in cell):
        return replace(column, meaning="future_price")
    return column


def _cell_reader(table: Table, columns: list[Column], layout: Layout) -> CellReader:
    if layout.decimal_mark is not None:
        notation = Notation(layout.decimal_mark, is_stated=True)
    else:
        marks = marks_shown(split_unit(cell)[0] for cell in _cells(table, columns, NUMBERS))
        # Semicolons come from lands where 1.250 may be a thousand.
        is_point = marks == {"."} or (not marks and table.delimiter != ";")
        notation = Notation("," if marks == {","} else "." if is_point else None)
    order = layout.date_order or order_shown(_cells(table, columns, DATES))
    return CellReader(notation, order, layout.zone)


def _constants(layout: Layout, reader: CellReader, wanted: Collection[str]) -> dict[str, object]:
    if unknown := layout.constants.keys() - set(wanted):
        raise CallmarketError(f"--set takes {', '.join(wanted)}, not {quoted(min(unknown))}")
    given = {"product": layout.product} if layout.product is not None else {}
    # The command line is typed by the user, whoever wrote the file.
    typed = replace(reader, notation=Notation(), date_order=layout.date_order)
    try:
        return {
            name: typed.read(name, text) for name, text in {**given, **layout.constants}.items()
        }
    except ValueError as error:
        raise CallmarketError(f"on the command line, {error}") from None


def _check_needs(
    table: Table, columns: list[Column], constants: Collection[str], needs: Sequence[Need]
) -> None:
    present = {*constants, *(column.meaning for column in columns)}
    present |= {"right" for column in columns if column.right}
    missing = [need for need in needs if present.isdisjoint(need)]
    remedies = [
        "--product NAME" if need[0] == "product" else f"--set {need[0]}=VALUE" for need in missing
    ]
    if missing:
        raise FileFault(
            f"no column gives the {', or the '.join(need[0] for need in missing)}."
            f" Add one with that header, name yours with --column HEADER={missing[-1][0]},"
            f" or give one value for all rows: {' '.join(remedies)}"
        )


def _rows(
    path: Path, table: Table, columns: list[Column], reader: CellReader, constants: dict[str, Any]
) -> list[Row]:
    sides: list[Right | None] = [*sorted({c.right for c in columns if c.right})] or [None]
    width = len(table.header)
    # A delimiter may end every row, but one row that is longer has a cell split in two.
    usual = max(width, min(map(len, table.rows.values()), default=0))
    faults, rows = Faults(path), []
    for line, cells in table.rows.items():
        if len(cells) > usual or any(cells[width:]):
            cause = f"the row has {len(cells)} cells, and the header {width}"
            faults.add(line, f"{cause}; quote any cell that holds {quoted(table.delimiter)}")
            continue
        values: dict[Right | None, dict[str, Any]] = {side: {} for side in (None, *sides)}
        for column in columns:
            cell = cells[column.index] if column.index < len(cells) else ""
            try:
                if (value := reader.read(column.meaning, cell, column.unit)) is not None:
                    values[column.right][column.meaning] = value
            except ValueError as error:
                faults.add(line, error)
        shared = constants | values[None]
        if shared.get("product") is None:
            faults.add(line, "the row has no product")
            continue
        for side in sides if "strike" in shared or any(values[s] for s in sides) else [None]:
            own: dict[str, Any] = values[side] | {"right": side} if side else {}
            rows.append(Row(line, **shared | own))
    faults.raise_any()
    return rows


def _of_product(path: Path, rows: list[Row], product: str) -> list[Row]:
    if kept := [row for row in rows if row.product == product]:
        return kept
    cause = f"no row has the product {product}; to overrule its column, add --set product={product}"
    raise CallmarketError(located(path, None, cause))
