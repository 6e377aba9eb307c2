"""Exact decimals. Inside the exchange a price, delta or share is a whole number of billionths."""

from typing import Final

PLACES: Final = 9
ONE: Final = 1_000_000_000
_WHOLE_DIGITS: Final = 9


def parse_decimal(text: str) -> int:
    """The billionths in a `DecimalText`. ValueError if it is too large or too fine."""
    mantissa, _, exponent = text.lower().partition("e")
    whole, _, fraction = mantissa.lstrip("-").partition(".")
    digits = (whole + fraction).lstrip("0")
    significant = digits.rstrip("0")
    if not significant:
        return 0
    # Sizes are judged from lengths, so that 1e999999999 is refused without being computed.
    power = int(exponent.lstrip("+-").lstrip("0")[:9] or "0")
    if exponent.startswith("-"):
        power = -power
    power += len(digits) - len(significant) - len(fraction)
    if power < -PLACES:
        raise ValueError(f"must have at most {PLACES} decimal places")
    if len(significant) + power > _WHOLE_DIGITS:
        raise ValueError(f"must be under 10^{_WHOLE_DIGITS} in size")
    billionths = int(significant + "0" * (power + PLACES))
    return -billionths if mantissa.startswith("-") else billionths


def format_decimal(billionths: int) -> str:
    """The one spelling that the exchange writes: no exponent and no trailing zeros."""
    size = abs(billionths)
    text = f"{size // ONE}.{size % ONE:09d}".rstrip("0").rstrip(".")
    return "-" + text if billionths < 0 else text


def share_of(lots: int, share: int) -> int:
    """A share of some lots, rounded down."""
    return lots * share // ONE
