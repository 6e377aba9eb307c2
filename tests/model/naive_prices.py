"""The naive model's prices and no-bust ranges, in fractions."""

from fractions import Fraction as F
from math import ceil, floor

POINT_MINIMUMS = {
    "eurodollar": "1/100",
    "treasury_notes": "2/64",
    "treasury_bond": "2/64",
    "fed_funds": "2/100",
    "swaps": "5/64",
    "ois": "3/100",
    "equities": "1",
    "djia": "10",
}
MINIMUMS_IN_CENTS = {
    "agricultural": "1/2",
    "grains": "1",
    "mgex": "1",
    "kcbt": "1",
    "copper": "1",
    "soybean_oil": "1/20",
    "soybean_meal": "50",
    "ethanol": "2",
    "lumber": "200",
    "gold": "200",
    "crude_oil": "10",
    "heating_oil": "76/100",
    "rbob": "76/100",
    "natural_gas": "5",
    "silver": "5",
}
TREASURY_RANGES = {"treasury_notes": F(10, 64), "treasury_bond": F(12, 64)}
ROWS = [*POINT_MINIMUMS, *MINIMUMS_IN_CENTS, "fx", "non_farm_payroll", "static"]


def tick_at(bands, price, is_combination):
    if is_combination:
        return min(F(band["tick"]) for band in bands)
    return next(F(b["tick"]) for b in bands if "up_to" not in b or price <= F(b["up_to"]))


def half_up(amount):
    return floor(amount + F(1, 2))


def no_bust_working(rule, bands, is_combination, value, delta):
    row = rule["row"]
    finest = tick_at(bands, 0, True)

    def rounded(rounding, amount, at=None):
        tick = tick_at(bands, amount if at is None else at, is_combination)
        return rounding(amount / tick) * tick

    if row == "static":
        allowance, cap = F(rule["width"]), F(rule["cap"])
    else:
        futures_range = TREASURY_RANGES.get(row) or F(rule["futures_range"])
        cap = F(2, 64) if row in TREASURY_RANGES else futures_range / 4
        if row == "fx":
            minimum = 10 * F(bands[-1]["tick"])
        elif row in POINT_MINIMUMS:
            minimum = F(POINT_MINIMUMS[row])
        else:
            minimum = F(MINIMUMS_IN_CENTS[row]) / (1 if rule.get("quoted_in_cents") else 100)
        premium_risk = min(abs(value) / (20 if row == "fx" else 5), futures_range)
        allowance = rounded(ceil, max(abs(delta) * futures_range, premium_risk, minimum), value)

    def range_at(price):
        return 2 * finest if row == "eurodollar" else max(min(abs(price) / 5, cap), finest)

    offer = rounded(ceil, value + allowance / 2)
    bid = rounded(floor, value - allowance / 2)
    upper = rounded(ceil, offer + range_at(offer))
    lower = rounded(floor, bid - range_at(bid))
    if not is_combination:
        bid, lower = max(bid, F(0)), max(lower, F(0))
    return {"allowance": allowance, "bid": bid, "offer": offer, "lower": lower, "upper": upper}
