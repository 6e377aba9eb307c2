"""CSV files as spreadsheets save them. The header is found by the columns that it names."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from callmarket.files.faults import FileFault
from callmarket.files.text import MAX_LINE_BYTES, as_utf8, open_text, split_lines
from callmarket.files.words import folded

MAX_TABLE_BYTES = 16 << 20
MAX_TITLE_LINES = 50
_TOTAL = re.compile(r"(grand|sub|calls?|puts?)?(totals?|sum|summe|totaal)(calls?|puts?)?")
_FIGURE = re.compile(r"[^A-Za-z]*|calls?|puts?|n/a", re.IGNORECASE)
_DELIMITERS = ",;\t|"


@dataclass(frozen=True)
class Table:
    delimiter: str
    header_line: int
    header: list[str]
    # By line. Cells are trimmed; blank rows, remarks and repeats of the header are left out.
    rows: dict[int, list[str]]
    # The line of a last row with no line end, which may be half written.
    unfinished_line: int | None
    # All that is not blank, from the top, for a reader that looks for titles and further headers.
    every_row: dict[int, list[str]] = field(default_factory=dict)


def read_table(path: Path, is_column: Callable[[str], bool]) -> Table:
    with open_text(path) as chunks:
        lines = list(_lines(chunks))
        delimiter, start = _find_header(lines, is_column)
        (_, header), *body = below = list(_rows(lines, start, delimiter))
    titles = [(number, _cells(line, delimiter)) for number, line in enumerate(lines[:start], 1)]
    every_row = {line: cells for line, cells in [*titles, *below] if any(cells)}
    rows = {
        line: cells
        for line, cells in body
        if cells != header and not is_total(cells) and not is_comment(cells)
    }
    is_unfinished = bool(rows) and any(_cells(lines[-1], delimiter))
    unfinished_line = max(rows) if is_unfinished else None
    return Table(delimiter, start + 1, header, rows, unfinished_line, every_row)


def is_total(cells: list[str]) -> bool:
    label, *others = filter(None, cells)
    return bool(_TOTAL.fullmatch(folded(label))) and all(map(_FIGURE.fullmatch, others))


def is_comment(cells: list[str]) -> bool:
    """Or the fence of a pasted block."""
    return next(filter(None, cells)).startswith(("# ", "```"))


def _lines(chunks: Iterator[bytes]) -> Iterator[str]:
    for number, line in enumerate(split_lines(_limited(chunks)), 1):
        if len(line) > MAX_LINE_BYTES:
            raise FileFault(f"a line must be at most {MAX_LINE_BYTES >> 20} MiB", number)
        yield as_utf8(line).decode().replace("\r", "")


def _limited(chunks: Iterator[bytes]) -> Iterator[bytes]:
    size = 0
    for chunk in chunks:
        size += len(chunk)
        if size > MAX_TABLE_BYTES:
            raise FileFault(f"a table must be at most {MAX_TABLE_BYTES >> 20} MiB")
        yield chunk


def _find_header(lines: list[str], is_column: Callable[[str], bool]) -> tuple[str, int]:
    """The first line that names the most columns, and the delimiter with which it does."""
    most, best = 1, None
    for index, line in enumerate(lines[: MAX_TITLE_LINES + 1]):
        for delimiter in _DELIMITERS:
            named = sum(map(is_column, _cells(line, delimiter)))
            if named > most:
                most, best = named, (delimiter, index)
    if best is None:
        raise FileFault(
            "found no header that names two known columns, such as strike and expiry;"
            " --column gives others their meaning"
        )
    return best


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []
    return [cell.strip() for cell in cells]


def _rows(lines: list[str], start: int, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # Only an open quote makes a row run on into the empty line that is added here.
    ended = (line + "\n" for line in [*lines[start:], ""])
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True)
    line = start + 1
    try:
        for row in reader:
            if line > len(lines):
                return
            if start + reader.line_num > len(lines):
                raise FileFault("a quote that opens here is never closed", line)
            cells = [cell.strip() for cell in row]
            if any(cells):
                yield line, cells
            line = start + reader.line_num + 1
    except csv.Error as error:
        raise FileFault(f"{error}; is a quote left open?", line) from None
