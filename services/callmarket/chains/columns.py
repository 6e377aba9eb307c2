"""What a chain's columns mean, from the headers that people give them."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Literal

from callmarket.errors import CallmarketError
from callmarket.files.faults import FileFault, quoted
from callmarket.files.words import folded
from callmarket.messages.values import Right

Unit = Literal["%", "bp"]

IGNORE = "ignore"
_EXPIRY = "expiry expiration exp expires maturity expirydate expirationdate expdate maturitydate"
_SETTLEMENT = "settlement settle sett settlementprice settleprice"


def _joined(starts: str, ends: str) -> str:
    return " ".join(map("".join, product(starts.split(), ends.split())))


def _of_option(words: str) -> str:
    return f"{words} {_joined('option opt', words)}"


def _of_future(words: str) -> str:
    return _joined("future futures fut underlying und", words)


# Each meaning's headers, folded. Those after the bar count only where none before it is found.
_HEADERS = {
    "product": "product productcode|",
    "symbol": _of_option("symbol ticker instrument") + " option contractsymbol|contract code name",
    "series": "series root ccode contractcode|",
    "future": "future futures fut underlying " + _of_future("symbol contract code ticker") + "|",
    "future_expiry": _of_future(_EXPIRY) + "|",
    "right": "right callput putcall callorput putorcall cp pc cpflag optiontype opttype|type kind",
    "strike": "strike strikeprice exerciseprice|k",
    "expiry": _of_option(_EXPIRY) + "|lasttradingday",
    "future_price": _of_future("price px last") + " forward forwardprice fwd|f",
    "future_settlement": _of_future(_SETTLEMENT) + "|",
    "volatility": "volatility iv ivol impliedvol impliedvolatility impvol sigma|vol",
    "settlement": _of_option(_SETTLEMENT) + "|" + _of_option("price premium") + " mid mark close",
    "settlement_date": "settlementdate settledate|",
    "rate": "rate interestrate riskfreerate|r",
    "discount": "discount discountfactor dfactor df|",
    "years": "years yearstoexpiry|",
    "as_of": "asof asofdate timestamp updated quotetime quotedate recdate tradedate|date time",
    "model": "model|",
}
MEANINGS = tuple(_HEADERS)
# The meanings that may have a unit.
MEASURES = ("volatility", "rate", "discount", "years")
_STATED, _CLEAR, _VAGUE = range(3)
_KNOWN = {
    header: (meaning, rank)
    for meaning, headers in _HEADERS.items()
    for rank, group in enumerate(headers.split("|"), _CLEAR)
    for header in group.split()
}
# A chain may have its calls and puts side by side, under headers such as `Call IV`.
_SIDED = ("symbol", "volatility", "settlement")
_SIDES: dict[str, Right] = {"call": "call", "calls": "call", "put": "put", "puts": "put"}
_KNOWN_SIDED = {
    both: (header, right)
    for header, (meaning, _) in _KNOWN.items()
    if meaning in _SIDED
    for side, right in _SIDES.items()
    for both in (side + header, header + side)
}
_ASIDE = re.compile(r"\([^()]*\)|\[[^][]*\]")
_UNIT = re.compile(r"%|(?<![a-z])(?:pct|percent|bps?)(?![a-z])", re.IGNORECASE)
_MAX_HEADER_CHARACTERS = 100


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    meaning: str
    rank: int
    right: Right | None
    unit: Unit | None

    @property
    def is_vague(self) -> bool:
        return self.rank == _VAGUE


class Vocabulary:
    def __init__(self, stated: Mapping[str, str]) -> None:
        """`stated` gives headers their meanings, in the user's own words."""
        self._stated = {folded(header): meaning for header, meaning in stated.items()}
        for meaning in stated.values():
            if folded(meaning) != IGNORE and _recognized(0, meaning, meaning) is None:
                raise CallmarketError(
                    f"{quoted(meaning)} is no column's meaning; use {', '.join(MEANINGS)} or ignore"
                )

    def is_column(self, header: str) -> bool:
        return self._column(0, header) is not None

    def columns(self, headers: list[str]) -> list[Column]:
        """Every column that has a meaning, even where two have the same."""
        if absent := self._stated.keys() - set(map(folded, headers)):
            raise FileFault(f"--column names {quoted(min(absent))}, which is not in this header")
        return [column for each in enumerate(headers) if (column := self._column(*each))]

    def _column(self, index: int, header: str) -> Column | None:
        if stated := self._stated.get(folded(header)):
            return _recognized(index, header, stated, _STATED)
        return _recognized(index, header, header)


def chosen(columns: list[Column], wanted: Collection[str]) -> list[Column]:
    """The one clearest column for each wanted meaning."""
    best: dict[tuple[str, Right | None], Column] = {}
    for column in sorted(columns, key=lambda column: column.rank):
        if column.meaning in wanted:
            rival = best.setdefault((column.meaning, column.right), column)
            if rival is not column and rival.rank == column.rank:
                raise FileFault(
                    f"{quoted(rival.header)} and {quoted(column.header)} both give the"
                    f" {column.meaning}; rename one, or add --column HEADER=ignore"
                )
    return list(best.values())


def split_unit(text: str) -> tuple[str, Unit | None]:
    found = _UNIT.search(text)
    if found is None:
        return text, None
    return _UNIT.sub("", text, 1).strip(), "bp" if found[0][0] in "bB" else "%"


def _recognized(index: int, header: str, name: str, rank: int | None = None) -> Column | None:
    if len(name) > _MAX_HEADER_CHARACTERS:
        return None
    bare, unit = split_unit(name)
    # `Price (Call)` is tried whole, and `Strike (USD)` without its aside.
    for word in (folded(bare), folded(_ASIDE.sub("", bare))):
        plain, right = _KNOWN_SIDED.get(word, (word, None))
        meaning, own_rank = _KNOWN.get(plain, ("", _VAGUE))
        # `Strike %` is not a strike, nor `Settle (bp)` a price in the product's units.
        if meaning in (MEASURES if unit else MEANINGS):
            unit = unit or split_unit(header)[1]
            return Column(index, header, meaning, own_rank if rank is None else rank, right, unit)
    return None
