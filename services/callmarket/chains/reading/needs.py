"""Whether a table gives what a command needs, in its columns or in some other way."""

from collections.abc import Collection, Mapping, Sequence

from callmarket.chains.reading.columns import Column
from callmarket.chains.reading.contents import cells_under
from callmarket.chains.reading.headings import Heading
from callmarket.chains.reading.row_reader import is_futures_row, strike_and_right
from callmarket.chains.reading.symbols import terms_in
from callmarket.files.faults import FileFault
from callmarket.files.table import Table

_STANDS_FOR = {
    "month": "expiry",
    "last": "settlement",
    "ask": "settlement",
    "ask_volatility": "volatility",
}


def meanings_given(table: Table, columns: list[Column], above: Mapping[int, Heading]) -> set[str]:
    given = {column.meaning for column in columns}
    given |= {_STANDS_FOR[meaning] for meaning in given & _STANDS_FOR.keys()}
    titles = {above[line] for line in table.rows}
    strikes = cells_under(table, [each for each in columns if each.meaning == "strike"])
    if any(each.right for each in columns) or any(each.right for each in titles):
        given.add("right")
    if any(map(strike_and_right, strikes)):
        given.add("right")
    if any(each.expiry or each.date for each in titles):
        given.add("expiry")
    if any(map(terms_in, cells_under(table, [c for c in columns if c.meaning == "symbol"]))):
        given |= {"right", "strike", "expiry"}
    for cells in table.rows.values():
        if is_futures_row({c: cells[c.index] for c in columns if c.index < len(cells)}):
            return given | {"future_price", "future_expiry"}
    return given


def check_needs(given: set[str], needs: Sequence[Collection[str]]) -> None:
    if missing := [list(need) for need in [("product",), *needs] if given.isdisjoint(need)]:
        named = [need[0] + "".join(f" (or {each})" for each in need[1:]) for need in missing]
        values = [
            "--product NAME" if meaning == "product" else f"--set {meaning}=VALUE"
            for meaning, *_ in missing
        ]
        raise FileFault(
            f"no column gives the {', nor the '.join(named)}. Add such a column, name yours with"
            f" --column HEADER={missing[-1][0]}, or give one value for all rows: {' '.join(values)}"
        )
