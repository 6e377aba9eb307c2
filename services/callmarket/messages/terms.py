"""The terms of products and combinations, which commands state and events repeat."""

from typing import Literal

from msgspec import Struct

from callmarket.messages.values import DecimalText, Limit, Milliseconds, Reference

NoBustRow = Literal[
    "eurodollar",
    "treasury_notes",
    "treasury_bond",
    "fed_funds",
    "swaps",
    "ois",
    "equities",
    "djia",
    "fx",
    "agricultural",
    "grains",
    "mgex",
    "kcbt",
    "copper",
    "soybean_oil",
    "soybean_meal",
    "ethanol",
    "lumber",
    "gold",
    "crude_oil",
    "heating_oil",
    "rbob",
    "natural_gas",
    "silver",
    "non_farm_payroll",
    "static",
]
ROWS_WITHOUT_FUTURES_RANGE = ("treasury_notes", "treasury_bond", "non_farm_payroll", "static")


class TickBand(Struct, frozen=True, kw_only=True, omit_defaults=True, forbid_unknown_fields=True):
    """Prices up to and including `up_to` move in `tick`. The last band has no `up_to`."""

    up_to: DecimalText | None = None
    tick: DecimalText


class NoBust(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """A row of the Rule 588.G table, or the `static` method with its `width` and `cap`."""

    row: NoBustRow
    futures_range: DecimalText | None = None
    quoted_in_cents: bool = False
    width: DecimalText | None = None
    cap: DecimalText | None = None


class Rules(Struct, frozen=True, forbid_unknown_fields=True):
    """A product's settings. The defaults are those of the CME rules."""

    orders_need_rfq: bool = True
    rfq_valid_ms: Milliseconds = 900_000
    cross_hold_ms: Milliseconds = 15_000
    cross_expose_ms: Milliseconds = 10_000
    cross_priority_share: DecimalText = "0.5"
    cross_share: DecimalText = "0.6"
    top_minimum: int = 50
    top_share: DecimalText = "0.25"
    review: Literal["auto", "manual"] = "auto"
    fair_value_valid_ms: Milliseconds = 300_000
    report_window_ms: Milliseconds = 480_000
    max_open_orders: Limit = 1_000_000
    max_combinations: Limit = 100_000


class RuleChanges(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """Some of a product's settings. Those that are left out stay as they are."""

    orders_need_rfq: bool | None = None
    rfq_valid_ms: Milliseconds | None = None
    cross_hold_ms: Milliseconds | None = None
    cross_expose_ms: Milliseconds | None = None
    cross_priority_share: DecimalText | None = None
    cross_share: DecimalText | None = None
    top_minimum: int | None = None
    top_share: DecimalText | None = None
    review: Literal["auto", "manual"] | None = None
    fair_value_valid_ms: Milliseconds | None = None
    report_window_ms: Milliseconds | None = None
    max_open_orders: Limit | None = None
    max_combinations: Limit | None = None


class OptionLeg(Struct, frozen=True, forbid_unknown_fields=True):
    """A positive ratio means that the combination's buyer buys this option."""

    instrument: Reference
    ratio: int


class FuturesLeg(Struct, frozen=True, forbid_unknown_fields=True):
    """The buyer gets `delta` futures a lot, at a price that the combination fixes."""

    instrument: Reference
    delta: DecimalText
    price: DecimalText


def is_combination(symbol: str) -> bool:
    """Only the exchange can put a colon in a symbol, and it does so for combinations."""
    return ":" in symbol
