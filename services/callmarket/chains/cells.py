"""A chain's cells as values. ValueError says what to change."""

import re
from dataclasses import dataclass
from datetime import tzinfo
from typing import NamedTuple, TypeVar

from callmarket.chains.columns import MEASURES, Unit, split_unit
from callmarket.files.dates import (
    AmbiguousDate,
    AmbiguousTime,
    DateOrder,
    read_date,
    read_date_or_time,
)
from callmarket.files.faults import quoted
from callmarket.files.numbers import AmbiguousNumber, Notation, read_number
from callmarket.files.words import folded
from callmarket.messages.decimals import ONE
from callmarket.messages.values import ListedSymbol, Name, Right, is_name
from callmarket.pricing.models import Model

T = TypeVar("T")

NAMES = ("product", "symbol", "series", "future")
DATES = ("expiry", "future_expiry", "settlement_date", "as_of")
_PRICES = ("future_price", "future_settlement", "settlement")
NUMBERS = ("strike", *_PRICES, *MEASURES)

_NOTHING = re.compile(r"[-\N{EN DASH}\N{EM DASH}]*|#?n/?a|nan|null|none|cab", re.IGNORECASE)
_RIGHTS: dict[str, Right] = {
    **dict.fromkeys(("call", "calls", "c", "1", "+1"), "call"),
    **dict.fromkeys(("put", "puts", "p", "-1"), "put"),
}
_MODELS: dict[str, Model] = {
    **dict.fromkeys(("black76", "black", "lognormal"), "black76"),
    **dict.fromkeys(("bachelier", "normal"), "bachelier"),
}
_PARTS_OF_ONE = {None: 1, "%": 100, "bp": 10_000}
# A larger rate with no % sign was probably meant to have one.
_MAX_BARE_RATE = 0.25
_LIMITS = {"rate": (-1, 1), "discount": (0, 2), "years": (0, 100)}
_OPTIONS = {
    AmbiguousDate: "--date-order",
    AmbiguousNumber: "--decimal-mark",
    AmbiguousTime: "--zone",
}


class Volatility(NamedTuple):
    """As it was written. What that means depends on the model."""

    size: float
    unit: Unit | None


@dataclass(frozen=True)
class CellReader:
    notation: Notation
    date_order: DateOrder | None
    zone: tzinfo | None

    def read(self, meaning: str, cell: str, unit: Unit | None = None) -> object:
        """None if the cell says nothing. `unit` is that of its header."""
        if not cell or (meaning not in NAMES and _NOTHING.fullmatch(cell)):
            return None
        try:
            return self._value(meaning, cell, unit)
        except ValueError as error:
            option = _OPTIONS.get(type(error))
            remedy = f", or give {option}" if option else ""
            raise ValueError(f"{meaning} {error}{remedy}") from None

    def _value(self, meaning: str, cell: str, unit: Unit | None) -> object:
        if meaning in NAMES:
            return read_name(cell, is_product=meaning == "product")
        if meaning == "as_of":
            return read_date_or_time(cell, self.date_order, self.zone)
        if meaning in DATES:
            return read_date(cell, self.date_order)
        if meaning == "right":
            return _one_of(_RIGHTS, cell.lower().replace("−", "-"), cell, "call or put")
        if meaning == "model":
            return _one_of(_MODELS, folded(cell), cell, "black76 or bachelier")
        if meaning == "strike" or meaning in _PRICES:
            return read_number(cell, self.notation, rounded=meaning != "strike")
        return self._measure(meaning, cell, unit)

    def _measure(self, meaning: str, cell: str, header_unit: Unit | None) -> float | Volatility:
        digits, unit = split_unit(cell)
        size, unit = read_number(digits, self.notation, rounded=True) / ONE, unit or header_unit
        if meaning == "volatility":
            if size < 0:
                raise ValueError(f"{quoted(cell)} must not be negative")
            return Volatility(size, unit)
        if meaning == "rate" and unit is None and abs(size) > _MAX_BARE_RATE:
            raise ValueError(f"{quoted(cell)} is ambiguous: put % after it, or in the header")
        size /= _PARTS_OF_ONE[unit]
        least, most = _LIMITS[meaning]
        if not least < size <= most:
            raise ValueError(f"{quoted(cell)} must come to over {least}, and at most {most}")
        return size


def read_name(text: str, *, is_product: bool = False) -> str:
    if not is_name(text, Name if is_product else ListedSymbol):
        banned = "spaces" if is_product else "spaces or colons"
        raise ValueError(
            f"{quoted(text)} must be 1 to 64 printable ASCII characters with no {banned}"
        )
    return text


def _one_of(words: dict[str, T], word: str, cell: str, choices: str) -> T:
    if word not in words:
        raise ValueError(f"{quoted(cell)} must be {choices}")
    return words[word]
