"""What a chain's columns mean, from the headers that people give them."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from callmarket.chains.reading.header_words import HEADERS
from callmarket.errors import CallmarketError
from callmarket.files.faults import FileFault, quoted
from callmarket.files.words import folded
from callmarket.messages.values import Right

Unit = Literal["%", "bp"]

IGNORE = "ignore"
MEANINGS = tuple(HEADERS)
VOLATILITIES = ("volatility", "bid_volatility", "ask_volatility")
# The meanings that may have a unit.
MEASURES = (*VOLATILITIES, "rate", "discount", "years")
# An option's own.
PRICES = ("settlement", "bid", "ask", "last")
# A chain may have its calls and puts side by side, under headers such as `Call IV`.
SIDED = ("symbol", *VOLATILITIES, *PRICES, "last_traded")
_STATED, _CLEAR, _VAGUE = range(3)
# The rank of a meaning that only the cells suggest.
LAST_RESORT = 1000


def _ranked() -> Iterator[tuple[str, tuple[str, int]]]:
    for meaning, headers in HEADERS.items():
        clear, vague = map(str.split, headers.split("|"))
        yield from ((header, (meaning, _CLEAR)) for header in clear)
        yield from ((header, (meaning, rank)) for rank, header in enumerate(vague, _VAGUE))


# A header that is listed twice keeps its clearer meaning.
_KNOWN = dict(sorted(_ranked(), key=lambda each: -each[1][1]))
_SIDES: dict[str, Right] = {"call": "call", "calls": "call", "put": "put", "puts": "put"}
# These mark a side only in pairs, since `PClose` alone is the previous close.
_INITIALS: dict[str, Right] = {"c": "call", "ce": "call", "p": "put", "pe": "put"}
_KNOWN_SIDED = {
    both: (header, side)
    for header, (meaning, _) in _KNOWN.items()
    if meaning in (*SIDED, "strike", "expiry")
    for side in (*_SIDES, *_INITIALS)
    for both in (side + header, header + side)
    if both not in _KNOWN
}
_SIDE_WORD = re.compile(r"\b(call|put)s?\b", re.IGNORECASE | re.ASCII)
_ASIDE = re.compile(r"\([^()]*\)|\[[^][]*\]")
# What programs add: a record's path, a currency, a book's level, or a mark on a repeated header.
_AFFIX = re.compile(
    r"^(?:details|greeks|day|session|last_quote|quote|cf)[._](?!date|time)"
    r"|(?:[ _](?:usd|eur|gbp|inr|jpy)|[._]1|_00|_[xy])$",
    re.IGNORECASE,
)
_OTHER_FIGURE = re.compile(
    r"\b(?:prev|previous|prior|chg|change|net|size|qty|underlying)\b", re.IGNORECASE
)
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
        return self.rank >= _VAGUE

    @property
    def is_stated(self) -> bool:
        return self.rank == _STATED


class Vocabulary:
    def __init__(self, stated: Mapping[str, str]) -> None:
        """`stated` gives headers their meanings, in the user's own words."""
        self._stated = {folded(header): meaning for header, meaning in stated.items()}
        for meaning in stated.values():
            if folded(meaning) != IGNORE and _recognized(0, meaning, meaning) is None:
                raise CallmarketError(
                    f"{quoted(meaning)} is no column's meaning; use {', '.join(MEANINGS)} or ignore"
                )

    @property
    def stated_headers(self) -> Collection[str]:
        """Folded."""
        return self._stated.keys()

    def is_column(self, header: str) -> bool:
        return self._column(0, header) is not None

    def meaning_of(self, header: str) -> str | None:
        column = self._column(0, header)
        return column.meaning if column else None

    def columns(self, headers: list[str], elsewhere: Collection[str] = ()) -> list[Column]:
        """Every column that has a meaning, even where two have the same.

        `elsewhere` has the headers of the file's other tables.
        """
        if absent := self._stated.keys() - set(map(folded, [*headers, *elsewhere])):
            raise FileFault(f"--column names {quoted(min(absent))}, which is not in this header")
        found = [column for each in enumerate(headers) if (column := self._column(*each))]
        sided = {(column.meaning, column.right) for column in found}
        return [
            column
            for column in found
            if column.right is None
            or column.is_stated
            or any(side in column.header.lower() for side in _SIDES)
            or sided >= {(column.meaning, "call"), (column.meaning, "put")}
        ]

    def _column(self, index: int, header: str) -> Column | None:
        if stated := self._stated.get(folded(header)):
            return _recognized(index, header, stated, _STATED)
        if side := side_of(header):
            # Under a bare `Calls` stand prices, volatilities or symbols, as the cells will show.
            return Column(index, header, "settlement", LAST_RESORT, side, None)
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


def side_of(header: str) -> Right | None:
    """Of a header that names a side and no more."""
    return _SIDES.get(folded(header).removesuffix("options"))


def sides_in(text: str) -> list[Right]:
    return list(dict.fromkeys(_SIDES[word.lower()] for word in _SIDE_WORD.findall(text)))


def is_other_figure(words: str) -> bool:
    """Whether they turn a price's header into that of yesterday's price, a change or a size."""
    return _OTHER_FIGURE.search(words) is not None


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
    short = bare if is_other_figure("".join(_ASIDE.findall(bare))) else _ASIDE.sub("", bare)
    for word in map(folded, (bare, short, _AFFIX.sub("", short.strip()))):
        plain, side = _KNOWN_SIDED.get(word, (word, ""))
        right = _SIDES.get(side) or _INITIALS.get(side)
        meaning, own_rank = _KNOWN.get(plain, ("", _VAGUE))
        # `Strike %` is not a strike, nor `Settle (bp)` a price in the product's units.
        if meaning in (MEASURES if unit else MEANINGS):
            unit = unit or split_unit(header)[1]
            return Column(index, header, meaning, own_rank if rank is None else rank, right, unit)
    return None
