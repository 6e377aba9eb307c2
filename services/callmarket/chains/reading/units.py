"""The units that a user says a file's numbers are in: `--unit price=cents`."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from callmarket.chains.reading.columns import PRICES, Unit
from callmarket.errors import CallmarketError
from callmarket.files.faults import quoted
from callmarket.files.numbers import read_number
from callmarket.messages.decimals import ONE


@dataclass(frozen=True)
class StatedUnit:
    """What one of the file's numbers is worth in the product's own unit."""

    factor: Fraction = Fraction(1)
    # As if the header had it.
    sign: Unit | None = None
    ticks_per_point: int | None = None
    # A share of the future's price, as when an option on a coin is paid for in that coin.
    is_share_of_future: bool = False


_HUNDREDTH = StatedUnit(Fraction(1, 100))
_OF_LEVELS = {
    "cents": _HUNDREDTH,
    "bp": _HUNDREDTH,
    "8ths": StatedUnit(ticks_per_point=8),
    "32nds": StatedUnit(ticks_per_point=32),
    "64ths": StatedUnit(ticks_per_point=64),
}
_OF_PREMIUMS = {
    "coins": StatedUnit(is_share_of_future=True),
    "percent": StatedUnit(Fraction(1, 100), is_share_of_future=True),
}
_OF_MEASURES = {"percent": StatedUnit(sign="%"), "bp": StatedUnit(sign="bp")}
_UNITS = {
    "price": _OF_PREMIUMS | _OF_LEVELS,
    "strike": _OF_LEVELS,
    "future_price": _OF_LEVELS,
    "volatility": _OF_MEASURES,
    "rate": _OF_MEASURES,
    "discount": _OF_MEASURES,
    "years": {"days": StatedUnit(Fraction(1, 365))},
}
_QUANTITIES = {
    **dict.fromkeys(PRICES, "price"),
    **dict.fromkeys(("bid_volatility", "ask_volatility"), "volatility"),
    "future_settlement": "future_price",
}


def quantity_of(meaning: str) -> str:
    """The name under which --unit knows a column's meaning."""
    return _QUANTITIES.get(meaning, meaning)


def stated_units(written: Mapping[str, str]) -> dict[str, StatedUnit]:
    return {quantity_of(name): _unit(quantity_of(name), unit) for name, unit in written.items()}


def _unit(quantity: str, written: str) -> StatedUnit:
    if quantity not in _UNITS:
        raise CallmarketError(f"--unit takes {', '.join(_UNITS)}, not {quoted(quantity)}")
    named = _UNITS[quantity]
    if unit := named.get("percent" if written == "%" else written.lower()):
        return unit
    over, _, under = written.partition("/")
    with suppress(ValueError, ZeroDivisionError):
        factor = Fraction(read_number(over), read_number(under) if under else ONE)
        if factor > 0:
            return StatedUnit(factor)
    raise CallmarketError(
        f"--unit {quantity} takes {', '.join(named)} or a factor such as 0.01 or 1/50,"
        f" not {quoted(written)}"
    )
