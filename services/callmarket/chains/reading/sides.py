"""Calls and puts side by side under the same headers: which columns are whose."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from callmarket.chains.reading.columns import PRICES, SIDED, Column, side_of
from callmarket.chains.reading.contents import cells_under, numbers_under
from callmarket.chains.reading.marks import right_in
from callmarket.chains.reading.sections import Section
from callmarket.chains.reading.symbols import terms_in
from callmarket.files.words import folded
from callmarket.messages.values import Right

_OTHER: dict[Right, Right] = {"call": "put", "put": "call"}
ASSUMED = "nothing says which side is which, so the left is taken for the calls"


def with_sides(section: Section, columns: list[Column]) -> tuple[list[Column], str | None]:
    """The columns, and what had to be assumed. A header's first use is the left side's."""
    left, right = _halves(section, columns)
    if not left:
        return columns, None
    shown = _left_side(section, columns, left)
    first = shown or "call"
    sides = dict.fromkeys(left, first) | dict.fromkeys(right, _OTHER[first])
    sided = [replace(column, right=sides.get(column, column.right)) for column in columns]
    return sided, None if shown else ASSUMED


def _halves(section: Section, columns: list[Column]) -> tuple[list[Column], list[Column]]:
    plain = [column for column in columns if column.right is None]
    if sum(bool(_rights_under(section, each)) for each in plain if each.meaning == "right") == 1:
        return [], []
    uses = defaultdict(list)
    for column in plain:
        uses[column.meaning, _stem(column.header)].append(column)
    pairs = [each for each in uses.values() if len(each) == 2]
    strikes = [column.index for column in plain if column.meaning == "strike"]
    if not section.banner and not any(first.meaning in SIDED for first, _ in pairs):
        return [], []
    left, right = [first for first, _ in pairs], [second for _, second in pairs]
    if len(strikes) == 1 and all(a.index < strikes[0] < b.index for a, b in pairs):
        for column, *others in uses.values():
            # One volatility next to the strike serves both sides.
            is_shared = column.meaning == "volatility" and abs(column.index - strikes[0]) == 1
            if not others and column.meaning in SIDED and not is_shared:
                (left if column.index < strikes[0] else right).append(column)
    return (left, right) if left and right else ([], [])


def _stem(header: str) -> str:
    return folded(header.removesuffix("_x").removesuffix("_y")).removesuffix("1")


def _rights_under(section: Section, column: Column) -> set[Right]:
    cells = set(cells_under(section.table, [column]))
    if column.meaning == "right":
        return set(filter(None, map(right_in, cells)))
    symbols = map(terms_in, cells if column.meaning == "symbol" else ())
    return {terms.right for terms in symbols if terms}


def _left_side(section: Section, columns: list[Column], left: list[Column]) -> Right | None:
    for column in left:
        if len(rights := _rights_under(section, column)) == 1:
            return rights.pop()
    labels = [side for header in section.table.header if (side := side_of(header))]
    if named := section.banner or (labels if len(set(labels)) == 2 else []):
        return named[0]
    # A call is worth less as its strike rises.
    strike = next((column for column in columns if column.meaning == "strike"), None)
    strikes = numbers_under(section.table, strike) if strike else {}
    slope = 0
    for column in left:
        prices = numbers_under(section.table, column) if column.meaning in PRICES else {}
        for a, b in pairwise(line for line in prices if line in strikes):
            change = (prices[b] - prices[a]) * (strikes[b] - strikes[a])
            slope += (change > 0) - (change < 0)
    return "put" if slope > 0 else "call" if slope < 0 else None
