"""Columns that seem to give the same thing, and that their cells tell apart."""

from statistics import median

from callmarket.chains.reading.columns import PRICES, Column, side_of
from callmarket.chains.reading.contents import numbers_under
from callmarket.files.table import Table

# No contract is so small, and no stale price so far off.
_LEAST_CONTRACT_SIZE = 4


def without_rivals(table: Table, columns: list[Column]) -> list[Column]:
    """Without a column that repeats another, or that is another's price for a whole contract."""
    kept: list[Column] = []
    for column in sorted(columns, key=lambda column: column.rank):
        if _is_for_a_contract(table, column, columns):
            continue
        key = (column.meaning, column.right, column.unit)
        rivals = [each for each in kept if (each.meaning, each.right, each.unit) == key]
        if not table.rows or not any(_are_alike(table, column, each) for each in rivals):
            kept.append(column)
    return kept


def _are_alike(table: Table, one: Column, other: Column) -> bool:
    a, b = one.index, other.index
    return all(row[a : a + 1] == row[b : b + 1] for row in table.rows.values())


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
