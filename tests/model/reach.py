"""Which corners of the rules a random run has visited."""

from typing import get_args

from callmarket.messages.commands import Command
from callmarket.messages.events import Event, RejectionReason, Step, Via
from callmarket.messages.reviews import RefusalReason, Review
from callmarket.messages.terms import NoBustRow, Rules
from callmarket.messages.wire import type_of

CORNERS = {
    *(type_of(each) for union in (Command, Event, Review) for each in get_args(union)),
    *(f"rejected {reason}" for reason in get_args(RejectionReason)),
    *(f"review_refused {reason}" for reason in get_args(RefusalReason)),
    *(f"step {step}" for step in get_args(Step)),
    *(f"via {via}" for via in get_args(Via)),
    *(f"futures via {via}" for via in get_args(Via)),
    *(f"row {row}" for row in get_args(NoBustRow)),
    *(f"setting {name}" for name in Rules.__struct_fields__),
    "trade_unchecked no_range",
    "trade_unchecked no_fair_value",
    "six fills at a level",
    "a sweep of several levels",
    "a split residual",
    "two LMMs served",
    "an LMM is TOP",
    "two crosses trade",
    "several months over several fills",
    "a negative premium",
    "a combination expires",
    "a combination is defined again",
    "a replace keeps priority",
    "a replace trades",
    "a close cancels a leg",
}
# The model is given only commands, on one partition.
CORNERS -= {"rejected malformed", "rejected wrong_partition", "edition_started"}


def corners(command, messages, row):
    yield command["type"]
    yield from (f"setting {name}" for name in command.get("rules", ()))
    for m in messages:
        yield m["type"]
        yield f"{m['type']} {m.get('reason')}"
        if "upper" in m or m.get("reason") == "no_range":
            yield f"row {row}"
        if m["type"] == "trade":
            yield from _of_trade(m)
        if m["type"] == "instrument_expired" and ":" in m["instrument"]:
            yield "a combination expires"
        if m.get("is_new") is False:
            yield "a combination is defined again"
        if m.get("keeps_priority"):
            yield "a replace keeps priority"
        if m.get("reason") == "session_closed" and m.get("order", "").endswith("/buy"):
            yield "a close cancels a leg"
    if not any(m["type"].startswith("cross_") for m in messages):
        yield from _of_sweep(command, [m for m in messages if m["type"] == "trade"])


def _of_trade(trade):
    yield f"via {trade['via']}"
    yield from (f"step {step}" for step in trade["allocation"])
    if trade["futures"]:
        yield f"futures via {trade['via']}"
    if {"lmm", "top"} <= trade["allocation"].keys():
        yield "an LMM is TOP"
    if trade["via"] == "book" and "/" in trade["buy_order"] and "/" in trade["sell_order"]:
        yield "two crosses trade"
    if trade["price"].startswith("-"):
        yield "a negative premium"


def _of_sweep(command, trades):
    shared = [t for t in trades if "full" not in t["allocation"]]
    found = {
        "six fills at a level": len(shared) >= 6,
        "a sweep of several levels": len({t["price"] for t in trades}) > 1,
        "a split residual": sum("residual" in t["allocation"] for t in trades) > 1,
        "two LMMs served": len({(t["buyer"], t["seller"]) for t in shared if _is_lmm(t)}) > 1,
        "several months over several fills": len(trades) > 2 and len(trades[0]["futures"]) > 1,
        "a replace trades": trades and command["type"] == "replace_order",
    }
    return [name for name, is_reached in found.items() if is_reached]


def _is_lmm(trade):
    return "lmm" in trade["allocation"]
