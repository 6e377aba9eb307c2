"""What makes a combination valid, and when two are the same.

It has 2 to 40 distinct legs, at least one an option. Ratios are 1 to 100 either way. A futures
leg's delta is at least 0.01 in size, and at most 1 with one option leg or 40 with more.
"""

from collections.abc import Container
from typing import Final

from callmarket.matching.prices import PriceGrid
from callmarket.matching.rejection import Rejection, checked_decimal
from callmarket.messages.commands import DefineCombination
from callmarket.messages.decimals import ONE, format_decimal
from callmarket.messages.terms import FuturesLeg, OptionLeg

MAX_LEGS: Final = 40
MAX_RATIO: Final = 100
MIN_DELTA: Final = ONE // 100

Legs = tuple[tuple[OptionLeg, ...], tuple[FuturesLeg, ...]]


def leg_symbols(legs: Legs) -> list[str]:
    return [leg.instrument for leg in legs[0]] + [leg.instrument for leg in legs[1]]


def checked_legs(
    command: DefineCombination,
    options: Container[str],
    futures: Container[str],
    futures_prices: PriceGrid,
) -> Legs:
    """The legs in one order and spelling, so that equal combinations have equal legs."""
    symbols = leg_symbols((command.options, command.futures))
    if not command.options or not 2 <= len(symbols) <= MAX_LEGS:
        raise Rejection("bad_combination", f"give 2 to {MAX_LEGS} legs, at least one an option")
    for index, symbol in enumerate(symbols):
        if symbol in symbols[:index]:
            raise Rejection("bad_combination", f"{symbol} is in two legs; merge them")
        if symbol not in options and symbol not in futures:
            raise Rejection("unknown_instrument", f"{symbol} is not a listed option or future")
        is_given_as_option = index < len(command.options)
        if is_given_as_option != (symbol in options):
            place = "futures" if is_given_as_option else "options"
            raise Rejection("bad_combination", f"{symbol} belongs under {place}")
    for option in command.options:
        if not 1 <= abs(option.ratio) <= MAX_RATIO:
            raise Rejection(
                "bad_combination",
                f"the ratio of {option.instrument} must be from 1 to {MAX_RATIO}, either way",
            )
    max_delta = ONE if len(command.options) == 1 else 40 * ONE
    hedges = [_checked_hedge(leg, max_delta, futures_prices) for leg in command.futures]
    return tuple(sorted(command.options, key=_symbol)), tuple(sorted(hedges, key=_symbol))


def _checked_hedge(leg: FuturesLeg, max_delta: int, prices: PriceGrid) -> FuturesLeg:
    price = prices.checked(leg.price, f"{leg.instrument}'s price")
    delta = checked_decimal(f"{leg.instrument}'s delta", leg.delta, "bad_delta")
    if not MIN_DELTA <= abs(delta) <= max_delta:
        raise Rejection(
            "bad_delta",
            f"{leg.instrument}'s delta must be from {format_decimal(MIN_DELTA)}"
            f" to {format_decimal(max_delta)} in size, with this many option legs",
        )
    return FuturesLeg(leg.instrument, format_decimal(delta), price.text)


def _symbol(leg: OptionLeg | FuturesLeg) -> str:
    return leg.instrument
