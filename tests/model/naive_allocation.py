"""The naive model's sharing of lots and of futures."""

from fractions import Fraction as F
from math import floor

from tests.model.naive_prices import half_up


def allocate(level, quantity, shares, rules):
    """For each order of a level, oldest first, its lots by step."""
    got = [{} for _ in level]
    places = range(len(level))

    def left(i):
        return level[i].open - sum(got[i].values())

    def unallocated():
        return quantity - sum(sum(steps.values()) for steps in got)

    def give(i, step, lots):
        lots = min(lots, left(i))
        if lots:
            got[i][step] = lots
        return lots

    if quantity >= sum(order.open for order in level):
        return [{"full": order.open} for order in level]
    for name, share in shares.items():
        due = floor(share * quantity)
        for i in places:
            if level[i].participant == name:
                due -= give(i, "lmm", due)
    if shares and level[0].open >= rules["top_minimum"]:
        give(0, "top", floor(F(rules["top_share"]) * quantity))
    sizes, rest = [left(i) for i in places], unallocated()
    for i in places:
        give(i, "pro_rata", floor(F(sizes[i], sum(sizes)) * rest))
    largest = [i for i in places if sizes[i] == max(sizes)]
    each = floor(F(unallocated(), len(largest)))
    for i in largest:
        give(i, "residual", each)
    for i in places:
        give(i, "time", unallocated())
    return got


def share_futures(lots, ages, delta):
    """The signed futures for each trade of one incoming order."""
    exact = [n * abs(delta) for n in lots]
    given = [floor(amount) for amount in exact]
    while sum(given) < half_up(sum(exact)):
        neediest = max(range(len(lots)), key=lambda i: (exact[i] - given[i], -ages[i]))
        given[neediest] += 1
    return [n if delta > 0 else -n for n in given]
