"""What a fair value may be. An option's is limited, and a combination's may be anything."""

from typing import Final

from callmarket.messages.decimals import ONE, parse_decimal
from callmarket.messages.terms import is_combination

OPTION_LIMITS: Final = "an option's value must not be negative, and its delta must be from -1 to 1"


def is_option_value(value: int) -> bool:
    return value >= 0


def is_option_delta(delta: int) -> bool:
    return abs(delta) <= ONE


def suits(instrument: str, value: str, delta: str) -> bool:
    return is_combination(instrument) or (
        is_option_value(parse_decimal(value)) and is_option_delta(parse_decimal(delta))
    )
