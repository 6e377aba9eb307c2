"""An expiry that is written once for each group of rows, as a merged cell is saved."""

from dataclasses import replace
from itertools import pairwise

from callmarket.chains.reading.row import Row


def with_merged_cells(rows: list[Row]) -> list[Row]:
    """The same list unless the first row has an expiry, and no row repeats the one above it."""
    options = [row for row in rows if not row.is_future]
    dated = {row.line: (row.expiry, row.month) for row in options if row.expiry or row.month}
    if not options or options[0].line not in dated or not any(map(_lacks_expiry, options)):
        return rows
    if any(one == other for one, other in pairwise(dated.values())):
        return rows
    filled, (expiry, month) = [], dated[options[0].line]
    for row in rows:
        expiry, month = dated.get(row.line, (expiry, month))
        filled.append(replace(row, expiry=expiry, month=month) if _lacks_expiry(row) else row)
    return filled


def _lacks_expiry(row: Row) -> bool:
    return row.strike is not None and not (row.expiry or row.month or row.symbol or row.years)
