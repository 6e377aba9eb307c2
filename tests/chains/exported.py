"""One made-up chain of eight options, to be written in any layout and then priced."""

import json
from datetime import UTC, datetime
from pathlib import Path

import pytest

from callmarket.chains.catalogues import catalogues_after
from callmarket.chains.reading.sheet import Layout
from callmarket.chains.valuing import Method, read_prices, valuation

EXPORTS = Path(__file__).parent / "exports"
VALUES = json.loads((EXPORTS / "values.json").read_text())
RIGHT = pytest.approx(VALUES, abs=0.1)
FUTURE = 4152.25
VOLATILITIES = {4000: 0.1912, 4100: 0.1838, 4200: 0.1766, 4300: 0.1695}


class Option:
    """Its fields are what a row's template may name."""

    def __init__(self, letter, strike):
        self.r, self.right = letter, {"C": "Call", "P": "Put"}[letter]
        self.k, self.milli = strike, strike * 1000
        self.px = VALUES[f"{letter}{strike}"]
        self.bid, self.ask, self.stale = (round(self.px + gap, 2) for gap in (-0.5, 0.5, 7))
        self.iv, self.pct = VOLATILITIES[strike], round(VOLATILITIES[strike] * 100, 2)
        self.pct_bid, self.pct_ask = round(self.pct - 0.3, 2), round(self.pct + 0.3, 2)
        self.coins = round(self.px / FUTURE, 6)
        self.cents, self.cash = round(self.px * 100), round(self.px * 50, 2)
        self.occ = f"260918{letter}{self.milli:08}"


def stacked(template, letters="CP"):
    options = (Option(letter, strike) for letter in letters for strike in VOLATILITIES)
    return "".join(template.format(**vars(option)) + "\n" for option in options)


def paired(template):
    pairs = ({"k": k, "c": Option("C", k), "p": Option("P", k)} for k in VOLATILITIES)
    return "".join(template.format(**pair) + "\n" for pair in pairs)


class Exchange:
    def __init__(self, folder):
        self.path, self.catalogues = folder / "x.csv", catalogues_after(EXPORTS / "listing.jsonl")

    def price(self, content, future=FUTURE, is_dry=True, constants=(), **layout):
        """Values by instrument. What was said of the rest is left in `remarks`."""
        self.path.write_text(content)
        constants = dict(constants) | ({"future_price": str(future)} if future else {})
        layout = Layout("XYZ", constants=constants, is_lenient=is_dry, **layout)
        prices, method = read_prices(self.path, layout), Method(is_lenient=is_dry)
        found = valuation(prices, self.catalogues, method, datetime.now(UTC))
        self.remarks = "\n".join(found.remarks)
        return {command.instrument: float(command.value) for command, _ in found.values}
