"""A chain's file as rows. Every cell that is wanted is checked before any row is given out."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import tzinfo
from pathlib import Path

from callmarket.chains.reading.cells import CellReader
from callmarket.chains.reading.columns import Column, Vocabulary, chosen
from callmarket.chains.reading.contents import KIND, TICKER, as_filled, unheaded
from callmarket.chains.reading.futures_rows import with_futures_linked
from callmarket.chains.reading.habits import cell_readers, date_order
from callmarket.chains.reading.headings import Heading, headings
from callmarket.chains.reading.merged_cells import with_merged_cells
from callmarket.chains.reading.needs import check_needs, meanings_given
from callmarket.chains.reading.rivals import without_rivals
from callmarket.chains.reading.row import Row
from callmarket.chains.reading.row_reader import RowReader
from callmarket.chains.reading.sections import Section, sections
from callmarket.chains.reading.sides import with_sides
from callmarket.chains.reading.units import StatedUnit, stated_units
from callmarket.errors import CallmarketError
from callmarket.files.dates import DateOrder
from callmarket.files.faults import Faults, FileFault, located, quoted, some_of
from callmarket.files.numbers import Mark, Notation
from callmarket.files.table import Table, read_table

# The meanings of which a file must have at least one.
Need = tuple[str, ...]
_NO_ROW = "there is no row below this header"


@dataclass(frozen=True)
class Layout:
    """What the user says of a file that the file does not."""

    product: str | None = None
    meanings: Mapping[str, str] = field(default_factory=dict)
    constants: Mapping[str, str] = field(default_factory=dict)
    decimal_mark: Mark | None = None
    date_order: DateOrder | None = None
    zone: tzinfo | None = None
    units: Mapping[str, str] = field(default_factory=dict)
    # For a dry run, to which a time that could be read two ways is no fault.
    is_lenient: bool = False


@dataclass(frozen=True)
class Sheet:
    path: Path
    rows: list[Row]
    unused_headers: list[str]
    unfinished_line: int | None
    # Sentences, each with its place in the file: what was assumed or passed over.
    remarks: list[str] = field(default_factory=list)
    units: Mapping[str, StatedUnit] = field(default_factory=dict)
    date_order: DateOrder | None = None


def read_sheet(path: Path, layout: Layout, wanted: Collection[str], needs: Sequence[Need]) -> Sheet:
    vocabulary = Vocabulary(layout.meanings)
    whole = read_table(path, vocabulary.is_column)
    parts, texts = sections(whole, vocabulary)
    units, notation = stated_units(layout.units), Notation()
    sheet = Sheet(path, [], [], whole.unfinished_line, units=units)
    all_headers = [header for part in parts for header in part.table.header]
    tables = [(part.table, _columns(sheet, part, vocabulary, all_headers)) for part in parts]
    # The command line is typed by the user, whoever wrote the file.
    typed = CellReader(notation, layout.date_order, layout.zone, units)
    constants = _constants(layout, typed, wanted)
    order = layout.date_order or date_order(tables, texts.values())
    if layout.decimal_mark is not None:
        notation = Notation(layout.decimal_mark, is_stated=True)
    stated = replace(typed, notation=notation, date_order=order)
    above = headings(texts, [line for table, _ in tables for line in table.rows], order)
    faults, doubts = Faults(path), list[str]()
    for table, known in [each for each in tables if each[0].rows] or tables[:1]:
        with _at_header(path, table):
            offered = [each for each in known if each.meaning not in layout.constants]
            columns = chosen(without_rivals(table, offered), [*wanted, TICKER, KIND])
            if not table.rows:
                raise FileFault(_NO_ROW)
            check_needs({*constants, *meanings_given(table, known, above)}, needs)
        readers = cell_readers(table, known, stated)
        sides = sorted({column.right for column in known if column.right})
        own = {column: readers[column] for column in columns}
        reader = RowReader(own, constants, sides, doubts if layout.is_lenient else None)
        sheet.rows.extend(_rows(table, reader, above, faults))
        used = {column.index for column in columns}
        sheet.unused_headers.extend(h for i, h in enumerate(table.header) if h and i not in used)
    faults.raise_any()
    if not sheet.rows:
        raise CallmarketError(located(path, whole.header_line, _NO_ROW))
    written = sorted(sheet.rows, key=lambda row: row.line)
    if (rows := with_merged_cells(written)) is not written:
        sheet.remarks.append(located(path, None, "an empty expiry is taken for the one above it"))
    sheet.remarks.extend(located(path, None, f"a row's age is unknown: {d}") for d in doubts[:1])
    if lines := sorted(line for line in texts if line > rows[0].line):
        sheet.remarks.append(located(path, None, f"lines read as text: {some_of(lines)}"))
    return replace(
        sheet,
        rows=with_futures_linked(_of_product(path, rows, layout.product)),
        unused_headers=list(dict.fromkeys(sheet.unused_headers)),
        date_order=order,
    )


@contextmanager
def _at_header(path: Path, table: Table) -> Iterator[None]:
    try:
        yield
    except FileFault as fault:
        raise CallmarketError(located(path, table.header_line, fault)) from None


def _columns(sheet: Sheet, part: Section, words: Vocabulary, others: list[str]) -> list[Column]:
    with _at_header(sheet.path, part.table):
        columns, assumed = with_sides(part, words.columns(part.table.header, others))
        if assumed:
            sheet.remarks.append(located(sheet.path, part.table.header_line, assumed))
        columns = as_filled(part.table, columns)
        return columns + unheaded(part.table, columns, words.stated_headers)


def _constants(layout: Layout, typed: CellReader, wanted: Collection[str]) -> dict[str, object]:
    if unknown := layout.constants.keys() - set(wanted):
        raise CallmarketError(f"--set takes {', '.join(wanted)}, not {quoted(min(unknown))}")
    given = {"product": layout.product} if layout.product is not None else {}
    try:
        return {
            name: typed.read_constant(name, text)
            for name, text in {**given, **layout.constants}.items()
        }
    except ValueError as error:
        raise CallmarketError(f"on the command line, {error}") from None


def _rows(
    table: Table, reader: RowReader, above: Mapping[int, Heading], faults: Faults
) -> Iterator[Row]:
    width = len(table.header)
    # A delimiter may end every row, but one row that is longer has a cell split in two.
    usual = max(width, min(map(len, table.rows.values()), default=0))
    for line, cells in table.rows.items():
        try:
            if len(cells) > usual or any(cells[width:]):
                raise ValueError(
                    f"the row has {len(cells)} cells, and the header {width}; quote any cell"
                    f" that holds {quoted(table.delimiter)}"
                )
            yield from reader.rows(line, cells, above[line])
        except ValueError as error:
            faults.add(line, error)


def _of_product(path: Path, rows: list[Row], product: str | None) -> list[Row]:
    if kept := [row for row in rows if product in (None, row.product)]:
        return kept
    cause = f"no row has the product {product}; to overrule its column, add --set product={product}"
    raise CallmarketError(located(path, None, cause))
