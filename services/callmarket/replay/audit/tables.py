"""Holding the ledger's tables against the rows that they should have."""

import json
from collections import defaultdict
from functools import lru_cache
from itertools import zip_longest
from operator import itemgetter
from typing import Any

from callmarket.ledger.reading import ORDER, Reading
from callmarket.ledger.rows import COLUMNS, Row, Rows
from callmarket.messages.events import Trade
from callmarket.messages.reviews import Review
from callmarket.replay.audit.findings import Difference, Differs, Tally

_MESSAGES_PER_FETCH = 2000
_KEYS = {
    table: itemgetter(*(COLUMNS[table].index(name) for name in names))
    for table, names in ORDER.items()
}


class TablesCheck:
    def __init__(self, reading: Reading, schema: str) -> None:
        self.tallies = {table: Tally(f"{table} table") for table in COLUMNS}
        self._reading = reading
        self._schema = schema
        self._stored: defaultdict[str, Rows] = defaultdict(Rows)
        self._behind = Rows()
        self._waiting = 0

    async def expect(self, message: Trade | Review, *, is_stored: bool) -> None:
        """Rows that the ledger has yet to store must not be there: they would count as extra."""
        rows = self._stored[message.product] if is_stored else self._behind
        if isinstance(message, Trade):
            rows.add_trade(message)
        else:
            rows.add_review(message)
        self._waiting += 1
        if self._waiting >= _MESSAGES_PER_FETCH:
            await self._compare_waiting()

    async def expect_no_more(self) -> None:
        await self._compare_waiting()
        for table in COLUMNS:
            self._compare(table, await self._reading.unread_row(table), None)

    async def _compare_waiting(self) -> None:
        for table, tally in self.tallies.items():
            tally.behind += len(self._behind.by_table[table])
            for product, rows in self._stored.items():
                if expected := sorted(rows.by_table[table], key=_KEYS[table]):
                    found = await self._reading.next_rows(table, product, len(expected))
                    for row, expected_row in zip_longest(found, expected):
                        self._compare(table, row, expected_row)
                    tally.agree += len(expected)
        self._stored.clear()
        self._behind, self._waiting = Rows(), 0

    def _compare(self, table: str, found: Row | None, expected: Row | None) -> None:
        if found == expected:
            return
        key = _KEYS[table]
        if found is not None and (expected is None or key(found) < key(expected)):
            problem = "nothing that the ledger has read causes this row"
            raise Differs(Difference(self._place(table, found), problem))
        assert expected is not None
        if found is None or key(found) > key(expected):
            raise Differs(Difference(self._place(table, expected), "the row is missing"))
        for column, value, due in zip(COLUMNS[table], found, expected, strict=True):
            # Postgres spells JSON in its own way.
            if value != due and (column != "allocation" or _parsed(value) != _parsed(due)):
                place = self._place(table, found)
                raise Differs(Difference(place, f"{column} differs", _text(value), _text(due)))

    def _place(self, table: str, row: Row) -> str:
        values = dict(zip(COLUMNS[table], row, strict=True))
        key = ", ".join(f"{name} {values[name]}" for name in ("product", *ORDER[table]))
        return f"table {self._schema}.{table}, {key}"


@lru_cache(maxsize=4096)
def _parsed(text: str) -> Any:
    return json.loads(text)


def _text(value: object) -> str:
    return "NULL" if value is None else str(value)
