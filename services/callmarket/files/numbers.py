"""Numbers as people type them: `1,5`, `1,250.50`, `1 6/8`, `10/64`. None passes through a float."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Literal

from callmarket.files.faults import quoted
from callmarket.messages.decimals import ONE, PLACES, format_decimal, parse_decimal

Mark = Literal[".", ","]

_MAX_CHARACTERS = 64
_OTHER_MARK = {".": ",", ",": "."}
_SIGNED = re.compile(r"([-+]?)[$€£¥₹]? ?(.*?)(?: ?[$€£¥₹])?")
_VULGAR_FRACTION = re.compile("([¼-¾⅐-⅞])")
_FRACTION = re.compile(r"(?:([0-9]+)[ -])?([0-9]+) ?/ ?([0-9]+)")
_TICK_NOTATION = re.compile(r"([0-9]+(?=-)|[0-9]*(?='))['-]([0-9]+)(\+?)")
# A third digit stands for a part of a 32nd or a 64th, cut short: 2 is 0.25.
_EIGHTHS = "01235678"
_LAKHS = re.compile(r"[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}(?:\.[0-9]+)?")
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_PLAIN = re.compile(r"(?=[.,]?[0-9])([0-9]*)(?:([.,])([0-9]*))?([eE][-+]?[0-9]+)?")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([., '])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)([.,])([0-9]+))?")


class AmbiguousNumber(ValueError):
    """Knowing the decimal mark would settle it."""


class AmbiguousTicks(ValueError):
    """Knowing how many ticks make a point would settle it."""


@dataclass(frozen=True)
class Notation:
    """How to read `1,250` and `1.250`. Either is a thousand only if the mark is stated."""

    decimal_mark: Mark | None = "."
    is_stated: bool = False
    # 8, 32 or 64, for `1'16` and `1-16`.
    ticks_per_point: int | None = None


_DECIMAL_POINT = Notation()


def read_number(written: str, notation: Notation = _DECIMAL_POINT, *, rounded: bool = False) -> int:
    """In billionths. ValueError says what to change.

    `rounded` is for a model's inputs, which a spreadsheet computes to 15 digits.
    """
    try:
        sign, digits = _sign_and_digits(written)
        text = _from_ticks(digits, notation) or _from_fraction(digits)
        text = text or _from_decimal(digits, notation)
        return sign * parse_decimal(_rounded(text) if rounded else text)
    except ValueError as error:
        raise type(error)(f"{quoted(written)} {error}") from None


def marks_shown(cells: Iterable[str]) -> set[str]:
    """The decimal marks in numbers that can be read only one way."""
    marks = set()
    for cell in cells:
        digits = cell.strip("-+%$€£ ")
        if len(digits) <= _MAX_CHARACTERS and not _EITHER_WAY.fullmatch(digits):
            if plain := _PLAIN.fullmatch(digits):
                marks.add(plain[2])
            elif grouped := _GROUPED.fullmatch(digits):
                marks.add(grouped[3] or _OTHER_MARK.get(grouped[2]))
    return {mark for mark in marks if mark}


def groups_thousands(cells: Iterable[str], mark: Mark) -> bool:
    """Whether a column of a file with that decimal mark can only mean a thousand by `1,250`.

    It cannot if it writes another thousand in full, or holds numbers that `1.25` would be among.
    """
    for cell in cells:
        plain = _PLAIN.fullmatch(cell.strip("-+$€£ "))
        if plain and not (_EITHER_WAY.fullmatch(plain[0]) and plain[2] != mark):
            digits = len(plain[1])
            if digits > 3 or (digits < 3 and plain[3]):
                return False
    return True


def _sign_and_digits(written: str) -> tuple[int, str]:
    if len(written) > _MAX_CHARACTERS:
        raise ValueError(f"must be a number of at most {_MAX_CHARACTERS} characters")
    text = _VULGAR_FRACTION.sub(
        lambda found: " " + unicodedata.normalize("NFKC", found[1]), written
    )
    text = " ".join(text.replace("\N{FRACTION SLASH}", "/").replace("−", "-").split())
    signed = _SIGNED.fullmatch(text)
    assert signed is not None
    return -1 if signed[1] == "-" else 1, signed[2]


def _from_ticks(digits: str, notation: Notation) -> str | None:
    found, per_point = _TICK_NOTATION.fullmatch(digits), notation.ticks_per_point
    if found is None:
        return None
    if per_point is None:
        raise AmbiguousTicks(
            "is ambiguous: eighths, 32nds or 64ths? Write a fraction, as in 1 16/64"
        )
    width = len(str(per_point))
    ticks, part = int(found[2][:width]), found[2][width:] or ("5" if found[3] else "0")
    if ticks >= per_point or len(part) > 1 or part not in _EIGHTHS:
        raise ValueError(f"is not a price in ticks of 1/{per_point}")
    eighths = (int(found[1] or 0) * per_point + ticks) * 8 + _EIGHTHS.index(part)
    return format_decimal(eighths * ONE // (8 * per_point))


def _from_fraction(digits: str) -> str | None:
    found = _FRACTION.fullmatch(digits)
    if found is None:
        return None
    whole, over, under = (int(part or 0) for part in found.groups())
    if under == 0 or (found[1] and over >= under):
        raise ValueError("must have a proper fraction, as in 1 6/8")
    billionths = (whole + Fraction(over, under)) * ONE
    if billionths.denominator != 1:
        raise ValueError(f"is not exact in {PLACES} decimal places; write a decimal")
    return format_decimal(int(billionths))


def _from_decimal(digits: str, notation: Notation) -> str:
    if (either := _EITHER_WAY.fullmatch(digits)) and either[1] != notation.decimal_mark:
        whole, part = digits.split(either[1])
        if notation.is_stated:
            return whole + part
        raise AmbiguousNumber(f"is ambiguous: write {whole}{part} or {whole}.{part}0")
    if plain := _PLAIN.fullmatch(digits):
        return f"{plain[1] or 0}.{plain[3] or 0}{plain[4] or ''}"
    if grouped := _GROUPED.fullmatch(digits):
        return f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}"
    if _LAKHS.fullmatch(digits):
        return digits.replace(",", "")
    raise ValueError("must be a number, such as 94.765 or 1 6/8")


def _rounded(text: str) -> str:
    try:
        return f"{Decimal(text).quantize(Decimal(1) / ONE):f}"
    except InvalidOperation:  # far too large, which the caller's parser says
        return text
