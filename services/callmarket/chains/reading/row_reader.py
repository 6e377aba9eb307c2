"""One line of a table as rows: an option, a call and a put, or a future."""

import re
from dataclasses import dataclass, replace
from typing import Any

from callmarket.chains.reading.cells import CellReader, UnknownAge
from callmarket.chains.reading.columns import Column
from callmarket.chains.reading.contents import KIND
from callmarket.chains.reading.headings import Heading
from callmarket.chains.reading.loose_dates import LooseDate
from callmarket.chains.reading.marks import FUTURE_WORDS, RIGHTS, right_word
from callmarket.chains.reading.row import Row
from callmarket.files.dates import possible_dates
from callmarket.files.words import folded
from callmarket.messages.values import Right

# `4000C`, `4,000.00 Put` or `C 4000`.
_STRIKE_WITH_RIGHT = re.compile(
    r"(?:(call|put|[cp]) ?)?([0-9][0-9.,]*)(?: ?(call|put|[cp]e?))?", re.IGNORECASE
)
# In FIX's field of this name, 0 is a put. Elsewhere it is as often a call.
_FIX_RIGHT = ("putcall", "putorcall")
# A row that has a volatility or a settlement can do without these.
_SPARE = ("bid", "ask", "last", "bid_volatility", "ask_volatility")
_OF_FUTURE = ("product", "future", "ticker", "as_of", "settlement_date", "future_price", "month")


@dataclass(frozen=True)
class RowReader:
    readers: dict[Column, CellReader]
    constants: dict[str, Any]
    # Both, where calls and puts stand side by side.
    sides: list[Right]
    # For a dry run, which only warns of an unknown age. It adds the causes here.
    doubts: list[str] | None

    def rows(self, line: int, cells: list[str], heading: Heading) -> list[Row]:
        texts = {each: cells[each.index] for each in self.readers if each.index < len(cells)}
        if is_futures_row(texts):
            return self._future(line, texts, heading)
        shared = self.constants | self._values(texts, None)
        own = {side: self._values(texts, side) for side in self.sides}
        if shared.get("product") is None:
            raise ValueError("the row has no product")
        if "right" in shared:
            options = [shared | own.get(shared["right"], {})]
        elif own and ("strike" in shared or any(own.values())):
            options = [{"right": side} | shared | own[side] for side in self.sides]
            # A side that has its own strikes may be shorter than the other.
            options = [each for each in options if own[each["right"]] or "strike" in shared]
        else:
            options = [shared]
        return [Row(line, heading=heading, **each) for each in options]

    def _values(self, texts: dict[Column, str], side: Right | None) -> dict[str, Any]:
        values: dict[str, Any] = {}
        faults: dict[str, ValueError] = {}
        for column, cell in texts.items():
            if column.right == side and column.meaning != KIND:
                try:
                    values |= self._read(column, cell)
                except ValueError as error:
                    faults[column.meaning] = error
        has_enough = not {"volatility", "settlement"}.isdisjoint([*values, *self.constants])
        for meaning, fault in faults.items():
            if meaning not in _SPARE or not has_enough:
                raise fault
        if side is not None and values.pop("right", side) != side:
            raise ValueError(f"the {side}s' side has another right; give each option its own row")
        if any(each.meaning == "settlement" and each.is_vague for each in texts):
            _drop_old_price(values)
        return values

    def _read(self, column: Column, cell: str) -> dict[str, Any]:
        meaning, reader = column.meaning, self.readers[column]
        if meaning == "strike" and (both := strike_and_right(cell)):
            return {"strike": reader.read(meaning, both[0]), "right": both[1]}
        if meaning == "right" and right_word(cell) == "0" and folded(column.header) in _FIX_RIGHT:
            return {"right": "put"}
        try:
            value = reader.read(meaning, cell, column.unit)
        except UnknownAge as doubt:
            if self.doubts is None:
                raise
            self.doubts.append(str(doubt))
            days = possible_dates(cell, reader.date_order)
            value = days[0] if len(days) == 1 else None
        if meaning == "expiry" and isinstance(value, LooseDate):
            meaning = "month"
        return {} if value is None else {meaning: value}

    def _future(self, line: int, texts: dict[Column, str], heading: Heading) -> list[Row]:
        """Its expiry and its price stand in the options' columns."""
        own = {c: cell for c, cell in texts.items() if c.meaning not in ("right", "strike")}
        as_futures = {
            column: replace(reader, units={"price": unit} if unit else {})
            for column, reader in self.readers.items()
            for unit in [reader.units.get("future_price")]
        }
        values = self.constants | replace(self, readers=as_futures)._values(own, None)
        expiry = values.get("expiry")
        if "symbol" in values and "future" not in values:
            values["future"] = values["symbol"]
        kept = {meaning: values[meaning] for meaning in _OF_FUTURE if meaning in values}
        price = next((values[each] for each in ("settlement", "last") if each in values), None)
        kept |= {"future_expiry": expiry, "future_settlement": price, "is_among_options": True}
        if expiry is None:
            kept.setdefault("future", kept.get("ticker"))
        row = Row(line, heading=heading, **kept)
        return [row] if row.is_future else []


def _drop_old_price(values: dict[str, Any]) -> None:
    """A `Price` or a `Close` that lies outside the market is an old trade."""
    price, bid, ask = map(values.get, ("settlement", "bid", "ask"))
    if price and bid and ask and not bid <= price <= ask:
        values["last"] = values.pop("settlement")


def is_futures_row(texts: dict[Column, str]) -> bool:
    return any(
        column.meaning in ("right", KIND) and cell.lower() in FUTURE_WORDS
        for column, cell in texts.items()
    ) and not any(
        column.meaning == "strike" and cell.strip("0.,-") for column, cell in texts.items()
    )


def strike_and_right(cell: str) -> tuple[str, Right] | None:
    found = _STRIKE_WITH_RIGHT.fullmatch(cell)
    if found is None or bool(found[1]) == bool(found[3]):
        return None
    return found[2], RIGHTS[(found[1] or found[3]).lower()]
