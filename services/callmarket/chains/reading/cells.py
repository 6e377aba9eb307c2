"""A chain's cells as values. ValueError says what to change."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime, tzinfo
from typing import NamedTuple, TypeVar

from callmarket.chains.reading.columns import MEASURES, PRICES, VOLATILITIES, Unit, split_unit
from callmarket.chains.reading.loose_dates import LooseDate, date_in_code, epoch_time
from callmarket.chains.reading.marks import (
    RIGHTS,
    bare_price,
    is_failed_formula,
    right_word,
    says_nothing,
)
from callmarket.chains.reading.symbols import terms_in
from callmarket.chains.reading.units import StatedUnit, quantity_of
from callmarket.files.dates import (
    AmbiguousDate,
    AmbiguousTime,
    DateOrder,
    read_date,
    read_date_or_time,
)
from callmarket.files.faults import quoted
from callmarket.files.numbers import AmbiguousNumber, AmbiguousTicks, Notation, read_number
from callmarket.files.words import folded
from callmarket.messages.decimals import ONE
from callmarket.messages.values import ListedSymbol, Name, is_name
from callmarket.pricing.models import Model

T = TypeVar("T")

NAMES = ("product", "symbol", "series", "future")
DATES = ("expiry", "future_expiry", "settlement_date", "as_of")
# A cell of these that is no date says nothing, since the row may well do without.
LOOSE_DATES = ("month", "future_month", "last_traded")
_LEVELS = ("strike", "future_price", "future_settlement", *PRICES)
NUMBERS = (*_LEVELS, *MEASURES)

_MODELS: dict[str, Model] = {
    **dict.fromkeys(("black76", "black", "lognormal"), "black76"),
    **dict.fromkeys(("bachelier", "normal"), "bachelier"),
}
_PARTS_OF_ONE = {None: 1, "%": 100, "bp": 10_000}
# A larger rate with no % sign was probably meant to have one.
MAX_BARE_RATE = 0.25
_LIMITS = {"rate": (-1, 1), "discount": (0, 2), "years": (0, 100)}
# What vendors write where their solver failed.
_NO_VOLATILITY = (-1, -99.99, -999)
_AS_WRITTEN = StatedUnit()
# A count of billionths may be larger than any price.
_FIXED_POINT = re.compile(r"[0-9]{1,18}")
_OPTIONS = {
    AmbiguousDate: "--date-order",
    AmbiguousNumber: "--decimal-mark",
    AmbiguousTime: "--zone",
    AmbiguousTicks: "--unit {}=8ths, 32nds or 64ths",
}


class UnknownAge(ValueError):
    """Its date or its time could be read two ways."""


class Volatility(NamedTuple):
    """As it was written. What that means depends on the model."""

    size: float
    unit: Unit | None


@dataclass(frozen=True)
class CellReader:
    notation: Notation
    date_order: DateOrder | None
    zone: tzinfo | None
    units: Mapping[str, StatedUnit] = field(default_factory=dict)

    def read(self, meaning: str, cell: str, unit: Unit | None = None) -> object:
        """None if the cell says nothing. `unit` is that of its header."""
        if not cell or (meaning not in NAMES and says_nothing(cell)):
            return None
        if meaning in (*PRICES, *VOLATILITIES) and is_failed_formula(cell):
            return None
        try:
            return self._value(meaning, cell, unit)
        except ValueError as error:
            option = _OPTIONS.get(type(error))
            remedy = f", or give {option.format(quantity_of(meaning))}" if option else ""
            kind = UnknownAge if option and meaning == "as_of" else ValueError
            raise kind(f"{meaning} {error}{remedy}") from None

    def read_constant(self, meaning: str, text: str) -> object:
        """One that the user types must be exact."""
        value = self.read(meaning, text)
        if meaning == "expiry" and isinstance(value, LooseDate):
            raise ValueError(
                f"expiry {quoted(text)} is ambiguous: write it in full, as in 2021-03-12"
            )
        return value

    def _value(self, meaning: str, cell: str, unit: Unit | None) -> object:
        if meaning in NAMES:
            is_foreign = meaning == "symbol" and terms_in(cell) is not None
            return cell if is_foreign else read_name(cell, is_product=meaning == "product")
        if meaning in LOOSE_DATES:
            return self._loose_date(cell)
        if meaning in DATES:
            return self._date(meaning, cell)
        if meaning == "right":
            return _one_of(RIGHTS, right_word(cell), cell, "call or put")
        if meaning == "model":
            return _one_of(_MODELS, folded(cell), cell, "black76 or bachelier")
        if meaning in _LEVELS:
            return self._level(meaning, cell)
        return self._measure(meaning, cell, unit) if meaning in MEASURES else cell

    def _date(self, meaning: str, cell: str) -> date | datetime | LooseDate:
        if time := epoch_time(cell):
            return time if meaning == "as_of" else time.date()
        if meaning == "as_of":
            return read_date_or_time(cell, self.date_order, self.zone)
        try:
            return read_date(cell, self.date_order)
        except ValueError:
            if meaning == "expiry" and (loose := self._loose_date(cell)):
                return loose
            raise

    def _loose_date(self, cell: str) -> LooseDate | None:
        found = date_in_code(cell, self.date_order)
        return found[1] if found else None

    def _level(self, meaning: str, cell: str) -> int | None:
        stated = self.units.get(quantity_of(meaning), _AS_WRITTEN)
        notation = replace(self.notation, ticks_per_point=stated.ticks_per_point)
        if stated.factor < 1 and _FIXED_POINT.fullmatch(cell):
            level = int(cell) * ONE
        else:
            level = read_number(bare_price(cell), notation, rounded=meaning != "strike")
        # Where nobody bids or has traded, vendors write 0 or -1.
        if level <= 0 and meaning in PRICES:
            return None
        return level if stated.factor == 1 else round(level * stated.factor)

    def _measure(self, meaning: str, cell: str, header_unit: Unit | None) -> float | Volatility:
        digits, unit = split_unit(cell)
        size = read_number(digits, self.notation, rounded=True) / ONE
        stated = self.units.get(quantity_of(meaning))
        if unit is None:
            size, unit = (size * stated.factor, stated.sign) if stated else (size, header_unit)
        if meaning in VOLATILITIES:
            if size < 0 and size not in _NO_VOLATILITY:
                raise ValueError(f"{quoted(cell)} must not be negative")
            return Volatility(max(size, 0), unit)
        if meaning == "rate" and unit is None and not stated and abs(size) > MAX_BARE_RATE:
            raise ValueError(
                f"{quoted(cell)} is ambiguous: put % after it or in the header, or give"
                " --unit rate=percent or --unit rate=bp"
            )
        size /= _PARTS_OF_ONE[unit]
        least, most = _LIMITS[meaning]
        if not least < size <= most:
            raise ValueError(
                f"{quoted(cell)} must come to over {least}, and at most {most}; if it is in"
                f" another unit, give --unit {meaning}=UNIT"
            )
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
