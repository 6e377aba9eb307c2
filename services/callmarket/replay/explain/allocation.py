"""The arithmetic of each allocation step, from the level as it stood and what each order got."""

from collections.abc import Iterator
from fractions import Fraction

from msgspec import Struct

from callmarket.messages.events import Step
from callmarket.messages.terms import Rules
from callmarket.messages.values import Side
from callmarket.replay.explain.working import Working, number


class Resting(Struct):
    participant: str
    order: str
    open: int
    # What it got, and in which trade.
    allocation: dict[Step, int]
    trade: int | None

    @property
    def name(self) -> str:
        return f"{self.participant} {self.order}"

    def got(self, *steps: Step) -> int:
        return sum(self.allocation.get(step, 0) for step in steps)

    def left_after(self, *steps: Step) -> int:
        return self.open - self.got(*steps)


class Meeting(Struct, tag_field="type", tag="level"):
    """An incoming order, with the lots that it still had on reaching a level."""

    participant: str
    order: str
    side: Side
    quantity: int
    price: str
    # Oldest first.
    queue: list[Resting]


def allocation_working(level: Meeting, rules: Rules, lmms: dict[str, str]) -> Iterator[Working]:
    lots = sum(order.open for order in level.queue)
    if level.quantity >= lots:
        yield _line("full", "every order", f"{level.quantity} covers the level's {lots}", lots)
        return
    if lmms:
        yield from _lead_market_makers(level, lmms)
        yield _top(level, rules)
    else:
        yield _line("lmm, top", "", "skipped: the product has no lead market maker", 0)
    rest = level.quantity - sum(order.got("lmm", "top") for order in level.queue)
    if rest:
        yield from _pro_rata(level.queue, rest)
    rest -= sum(order.got("pro_rata") for order in level.queue)
    if rest:
        yield from _residual(level.queue, rest)
    rest -= sum(order.got("residual") for order in level.queue)
    for order in level.queue:
        if order.got("time"):
            room = order.left_after("lmm", "top", "pro_rata", "residual")
            arithmetic = f"{rest} left, for the oldest order with room{_limit(rest, room)}"
            yield _line("time", order.name, arithmetic, order.got("time"))
            rest -= order.got("time")


def _lead_market_makers(level: Meeting, lmms: dict[str, str]) -> Iterator[Working]:
    for name, share in lmms.items():
        own = [order for order in level.queue if order.participant == name]
        arithmetic = _share(level.quantity, share, sum(order.open for order in own))
        lots = sum(order.got("lmm") for order in own)
        yield _line("lmm", name, arithmetic if own else "has no order at this price", lots)


def _top(level: Meeting, rules: Rules) -> Working:
    oldest = level.queue[0]
    if oldest.open < rules.top_minimum:
        arithmetic = f"the oldest order has {oldest.open}, and TOP needs {rules.top_minimum}"
    else:
        arithmetic = _share(level.quantity, rules.top_share, oldest.left_after("lmm"))
    return _line("top", oldest.name, arithmetic, oldest.got("top"))


def _pro_rata(queue: list[Resting], rest: int) -> Iterator[Working]:
    total = sum(order.left_after("lmm", "top") for order in queue)
    too_small = []
    for order in queue:
        left = order.left_after("lmm", "top")
        if order.got("pro_rata"):
            arithmetic = f"{rest} × {left}/{total} = {number(Fraction(rest * left, total), 2)}"
            yield _line("pro_rata", order.name, arithmetic, order.got("pro_rata"))
        elif left:
            too_small.append(order)
    if too_small:
        left = max(order.left_after("lmm", "top") for order in too_small)
        arithmetic = f"{rest} × {left}/{total} = {number(Fraction(rest * left, total), 2)}"
        if len(too_small) == 1:
            yield _line("pro_rata", too_small[0].name, arithmetic, 0)
        else:
            yield _line("pro_rata", f"{len(too_small)} orders", f"at most {arithmetic}", 0)


def _residual(queue: list[Resting], rest: int) -> Iterator[Working]:
    size = max(order.left_after("lmm", "top") for order in queue)
    largest = [order for order in queue if order.left_after("lmm", "top") == size]
    arithmetic = f"{rest} left, for the largest order ({size})"
    if len(largest) > 1:
        each = number(Fraction(rest, len(largest)), 2)
        arithmetic = f"{rest} left / {len(largest)} largest orders ({size}) = {each}"
    if rest < len(largest):
        yield _line("residual", f"{len(largest)} orders", arithmetic, 0)
        return
    for order in largest:
        limit = _limit(rest // len(largest), order.left_after("lmm", "top", "pro_rata"))
        yield _line("residual", order.name, arithmetic + limit, order.got("residual"))


def _share(quantity: int, share: str, room: int) -> str:
    due = quantity * Fraction(share)
    return f"{quantity} × {share} = {number(due)}{_limit(int(due), room)}"


def _limit(due: int, room: int) -> str:
    return f"; it has only {room}" if room < due else ""


def _line(step: str, subject: str, arithmetic: str, lots: int) -> Working:
    return Working("allocation", step, subject, arithmetic, str(lots))
