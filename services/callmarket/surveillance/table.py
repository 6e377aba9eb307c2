"""The table of Rule 588.G, as it stood from 19 July 2010. Amounts are in the product's units."""

from dataclasses import dataclass
from fractions import Fraction

from callmarket.messages.terms import NoBustRow


@dataclass(frozen=True)
class Row:
    # The least allowance: an amount, or a number of the last band's ticks.
    minimum: Fraction = Fraction(0)
    minimum_ticks: int = 0
    # Whether `minimum` is in dollars, and so a hundred times more for a product quoted in cents.
    in_dollars: bool = False
    # The part of the fair value that counts as premium risk.
    premium_risk: Fraction = Fraction(20, 100)
    # Set where the row fixes what the product would otherwise state or imply.
    futures_range: Fraction | None = None
    range_cap: Fraction | None = None
    range_ticks: int | None = None


def _dollars(minimum: str) -> Row:
    return Row(Fraction(minimum), in_dollars=True)


def _treasury(sixty_fourths: int) -> Row:
    return Row(
        Fraction(2, 64), futures_range=Fraction(sixty_fourths, 64), range_cap=Fraction(2, 64)
    )


# None: the row has no range, and its trades are never adjusted.
ROWS: dict[NoBustRow, Row | None] = {
    "eurodollar": Row(Fraction("0.01"), range_ticks=2),
    "treasury_notes": _treasury(10),
    "treasury_bond": _treasury(12),
    "fed_funds": Row(Fraction("0.02")),
    "swaps": Row(Fraction(5, 64)),
    "ois": Row(Fraction("0.03")),
    "equities": Row(Fraction(1)),
    "djia": Row(Fraction(10)),
    "fx": Row(minimum_ticks=10, premium_risk=Fraction(5, 100)),
    "agricultural": _dollars("0.005"),
    "grains": _dollars("0.01"),
    "mgex": _dollars("0.01"),
    "kcbt": _dollars("0.01"),
    "copper": _dollars("0.01"),
    "soybean_oil": _dollars("0.0005"),
    "soybean_meal": _dollars("0.50"),
    "ethanol": _dollars("0.02"),
    "lumber": _dollars("2"),
    "gold": _dollars("2"),
    "crude_oil": _dollars("0.10"),
    "heating_oil": _dollars("0.0076"),
    "rbob": _dollars("0.0076"),
    "natural_gas": _dollars("0.05"),
    "silver": _dollars("0.05"),
    "non_farm_payroll": None,
}
