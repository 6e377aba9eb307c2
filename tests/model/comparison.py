"""Holding published messages to expected ones, which may name fewer fields."""

from fractions import Fraction
from itertools import groupby

DECIMALS = {"price", "traded_price", "value", "delta"} | {"allowance", "bid", "offer"}
DECIMALS |= {"lower", "upper", "width", "share", "futures_tick"}
# The rules leave the order within a run of these open.
UNORDERED = {"order_cancelled": ("participant", "order"), "instrument_expired": ("instrument",)}


def assert_same(published, expected):
    published, expected = _in_one_order(published), _in_one_order(expected)
    types = [m["type"] for m in published]
    assert types == [m["type"] for m in expected], f"expected {expected}\npublished {published}"
    for found, wanted in zip(published, expected, strict=True):
        compared = {field: found.get(field) for field in wanted}
        assert _exact(compared) == _exact(wanted), f"expected {wanted}\npublished {found}"


def _in_one_order(messages):
    return [
        message
        for kind, run in groupby(messages, key=lambda m: m["type"])
        for message in sorted(run, key=lambda m: [m[field] for field in UNORDERED.get(kind, ())])
    ]


def _exact(message):
    exact = {k: Fraction(v) if k in DECIMALS and v is not None else v for k, v in message.items()}
    if "futures" in exact:
        exact["futures"] = sorted(map(_exact, exact["futures"]), key=lambda leg: leg["instrument"])
    if exact.get("legs"):
        exact["legs"] = [_exact(leg) for leg in exact["legs"]]
    if exact.get("refused"):
        exact["refused"] = [(entry["instrument"], entry["reason"]) for entry in exact["refused"]]
    return exact
