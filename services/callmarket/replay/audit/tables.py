"""Holding the ledger's tables against the rows that they should have."""

import json
import sys
from collections import defaultdict
from functools import lru_cache
from itertools import zip_longest
from operator import itemgetter
from typing import Any

from callmarket.index.milestones import Counts
from callmarket.ledger.reading import ORDER, Bounds, Reading
from callmarket.ledger.rows import COLUMNS, Row, Rows
from callmarket.ledger.sessions import Sessions, SoFar
from callmarket.messages.events import Event
from callmarket.messages.reviews import Review
from callmarket.replay.audit.findings import Difference, Differs, Tally
from callmarket.replay.audit.places import check_places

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
        self._incomplete: defaultdict[str, Rows] = defaultdict(Rows)
        self._behind = Rows()
        self._waiting = 0
        self._sessions = Sessions()
        self._last_reviews: dict[str, int] = {}

    def start_after(self, product: str, before: Counts, last: Counts | None) -> None:
        """Check only the product's rows between these numbers, or from the first of them on."""
        assert self._reading.within is not None
        stops = [sys.maxsize] * len(before) if last is None else [each + 1 for each in last]
        ranges = (range(start + 1, stop) for start, stop in zip(before, stops, strict=True))
        self._reading.within[product] = Bounds(*ranges)
        self._sessions.by_product[product] = SoFar(None, before.trade, before.review - before.trade)

    async def expect(
        self, message: Event | Review, *, is_stored: bool, is_complete: bool = True
    ) -> None:
        """Rows that the ledger has yet to store must not be there: they would count as extra.

        Until a stored message is complete, the same goes for all that 0.1.0 does not store.
        """
        product = message.product or ""
        within = self._reading.within
        # A refusal may name any trade, and the table can be searched only by trade.
        if within and isinstance(message, Review) and message.trade not in within[product].trades:
            return
        if not is_stored:
            rows = self._behind
        else:
            rows = self._stored[product] if is_complete else self._incomplete[product]
        if not isinstance(message, Review):
            rows.add_event(message, self._sessions if is_stored and is_complete else Sessions())
        else:
            rows.add_review(message)
            if is_stored:
                self._last_reviews[product] = message.seq
        self._waiting += 1
        if self._waiting >= _MESSAGES_PER_FETCH:
            await self._compare_waiting()

    async def expect_no_more(self) -> None:
        await self._compare_waiting()
        for table in COLUMNS:
            self._compare(table, await self._reading.unread_row(table), None)
        if self._reading.within is None:
            check_places(self._schema, self._reading.places, self._sessions, self._last_reviews)
            await self._check_balances()

    async def _check_balances(self) -> None:
        """Against the other tables, which have just been found right."""
        if wrong := await self._reading.wrong_balance():
            place = (
                f"table {self._schema}.balances, product {wrong.product},"
                f" listed_at {wrong.listed_at}, participant {wrong.participant}"
            )
            problem = "with the trades since it was carried, the position differs"
            raise Differs(Difference(place, problem, wrong.found, wrong.expected))

    async def _compare_waiting(self) -> None:
        for product, rows in self._incomplete.items():
            for table, to_come in rows.take_additions().items():
                self._behind.by_table[table] += to_come
            for table, there in rows.by_table.items():
                self._stored[product].by_table[table] += there
        self._incomplete.clear()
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
