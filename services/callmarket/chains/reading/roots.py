"""A whole exchange's file names many underlyings, and only one is the product's."""

from collections.abc import Callable

from callmarket.chains.reading.row import Row
from callmarket.files.faults import some_of
from callmarket.files.words import folded


def of_own_root(
    rows: list[Row], root_of: Callable[[Row], str | None], remark: Callable[[str], None]
) -> list[Row]:
    """For one product. Where no root starts like its name, the user's word for the file holds."""
    roots, product = list(map(root_of, rows)), rows[0].product
    named = dict.fromkeys(filter(None, roots))
    others = [root for root in named if not folded(root).startswith(folded(product))]
    if not others:
        return rows
    if len(others) == len(named):
        remark(f"the rows of {some_of(others)} are taken for {product}'s")
        return rows
    remark(f"skipped the rows of {some_of(others)}: the file also has {product}'s own")
    skipped = set(others)
    return [row for row, root in zip(rows, roots, strict=True) if root not in skipped]
