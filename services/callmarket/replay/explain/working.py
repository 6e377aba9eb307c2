"""A line of arithmetic, and how its numbers are written."""

from fractions import Fraction
from typing import Literal

from msgspec import Struct

from callmarket.messages.decimals import ONE

Part = Literal["allocation", "cross", "futures", "no_bust", "legs"]

# Enough for a delta times a price, of nine places each.
_EXACT_PLACES = 18


class Working(Struct, tag_field="type", tag="working"):
    part: Part
    step: str
    # The order or price that the line is about, if it is about one.
    subject: str
    arithmetic: str
    result: str


def number(value: Fraction | int, places: int = _EXACT_PLACES) -> str:
    """As a decimal, with an ellipsis if it goes on past so many places."""
    scaled = abs(value) * 10**places
    whole, part = divmod(int(scaled), 10**places)
    text = f"{'-' if value < 0 else ''}{whole}.{part:0{places}d}"
    return text.rstrip("0").rstrip(".") if scaled == int(scaled) else text + "…"


def amount(billionths: Fraction | int) -> str:
    return number(Fraction(billionths, ONE))
