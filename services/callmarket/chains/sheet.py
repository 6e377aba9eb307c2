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
    unused_headers: list[str]
    unfinished_line: int | None


def read_sheet(path: Path, layout: Layout, wanted: Collection[str], needs: Sequence[Need]) -> Sheet:
    vocabulary = Vocabulary(layout.meanings)
    table = read_table(path, vocabulary.is_column)
    try:
        known = [_as_filled(table, column) for column in vocabulary.columns(table.header)]
        columns = [c for c in chosen(known, wanted) if c.meaning not in layout.constants]
        _check_no_volume(table, columns)
        reader = _cell_reader(table, known, layout)
        constants = _constants(layout, reader, wanted)
        _check_needs(known, constants, [("product",), *needs])
    except FileFault as fault:
        raise CallmarketError(located(path, table.header_line, fault)) from None
    sides = sorted({column.right for column in known if column.right})
    rows = _RowReader(reader, columns, constants, sides).rows(path, table)
    if not rows:
        raise CallmarketError(located(path, table.header_line, "there is no row below this header"))
    if layout.product is not None:
        rows = _of_product(path, rows, layout.product)
    used = {column.index for column in columns}
    unused = [header for index, header in enumerate(table.header) if header and index not in used]
    return Sheet(path, rows, unused, table.unfinished_line)


def _cells(table: Table, columns: list[Column], meanings: Collection[str]) -> Iterator[str]:
    indexes = [column.index for column in columns if column.meaning in meanings]
    return (row[index] for row in table.rows.values() for index in indexes if index < len(row))


def _as_filled(table: Table, column: Column) -> Column:
    """`Underlying` heads a future's symbol in some files, and its price in others."""
    cells = [cell for cell in _cells(table, [column], ["future"]) if cell]
    if column.rank and cells and not any(c.isalpha() for cell in cells for c in cell):
        return replace(column, meaning="future_price")
    return column


def _check_no_volume(table: Table, columns: list[Column]) -> None:
    """Beside a price, a `Vol` of whole numbers may count lots, and would overrule the price."""
    if all(column.meaning != "settlement" for column in columns):
        return
    for column in columns:
        cells = [cell for cell in _cells(table, [column], ["volatility"]) if cell.strip("-")]
        if column.is_vague and column.unit is None and cells and all(map(str.isdigit, cells)):
            raise FileFault(
                f"{quoted(column.header)} may be a volume or a volatility; rename it Volume or IV,"
                " or add --column HEADER=ignore"
            )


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


def _check_needs(known: list[Column], constants: Collection[str], needs: Sequence[Need]) -> None:
    present = {*constants, *(column.meaning for column in known)}
    present |= {"right" for column in known if column.right}
    if missing := [need for need in needs if present.isdisjoint(need)]:
        named = [need[0] + "".join(f" (or {each})" for each in need[1:]) for need in missing]
        values = [
            "--product NAME" if meaning == "product" else f"--set {meaning}=VALUE"
            for meaning, *_ in missing
        ]
        raise FileFault(
            f"no column gives the {', nor the '.join(named)}. Add such a column, name yours with"
            f" --column HEADER={missing[-1][0]}, or give one value for all rows: {' '.join(values)}"
        )


@dataclass(frozen=True)
class _RowReader:
    cell_reader: CellReader
    columns: list[Column]
    constants: dict[str, Any]
    # Both, where calls and puts stand side by side.
    sides: list[Right]

    def rows(self, path: Path, table: Table) -> list[Row]:
        width = len(table.header)
        # A delimiter may end every row, but one row that is longer has a cell split in two.
        usual = max(width, min(map(len, table.rows.values()), default=0))
        faults, rows = Faults(path), list[Row]()
        for line, cells in table.rows.items():
            try:
                if len(cells) > usual or any(cells[width:]):
                    raise ValueError(
                        f"the row has {len(cells)} cells, and the header {width}; quote any cell"
                        f" that holds {quoted(table.delimiter)}"
                    )
                rows += self._rows_on(line, cells)
            except ValueError as error:
                faults.add(line, error)
        faults.raise_any()
        return rows

    def _rows_on(self, line: int, cells: list[str]) -> list[Row]:
        shared, own = dict(self.constants), {side: dict[str, Any]() for side in self.sides}
        for column in self.columns:
            cell = cells[column.index] if column.index < len(cells) else ""
            if (value := self.cell_reader.read(column.meaning, cell, column.unit)) is not None:
                (own[column.right] if column.right else shared)[column.meaning] = value
        if shared.get("product") is None:
            raise ValueError("the row has no product")
        if "right" in shared:
            return [Row(line, **shared | own.get(shared["right"], {}))]
        if own and ("strike" in shared or any(own.values())):
            return [Row(line, right=side, **shared | own[side]) for side in self.sides]
        return [Row(line, **shared)]


def _of_product(path: Path, rows: list[Row], product: str) -> list[Row]:
    if kept := [row for row in rows if row.product == product]:
        return kept
    cause = f"no row has the product {product}; to overrule its column, add --set product={product}"
    raise CallmarketError(located(path, None, cause))
