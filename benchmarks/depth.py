"""A 1-lot order and a cancel, at a level of 10,000 orders against a level of 100."""

import random
from collections.abc import Callable
from itertools import count

from benchmarks import report
from benchmarks.offline import play
from benchmarks.workloads import MID_TICKS, Step, Timed, command_of, opening
from callmarket.matching.matcher import Matcher

# Each turn changes a tenth of the shallow level, and then puts it back as it was.
_TURN = 10
_TURNS = 300
_SIZES: dict[str, Callable[[random.Random], int]] = {
    "equal": lambda _: 100,
    "mixed": lambda chance: chance.randint(1, 200),
}


class _Queue:
    def __init__(self, depth: int, size: Callable[[random.Random], int]) -> None:
        self._chance = random.Random(depth)
        self._ids = (f"o{number}" for number in count())
        self._size = size
        self._matcher = Matcher()
        play(self._matcher, [(command, 0) for command in opening(lmms={"MAKER": "0.3"})])
        self._resting: list[str] = []
        self._add(depth)

    def time_small_orders(self) -> float:
        orders = [self._order("TAKER", next(self._ids), 1) for _ in range(_TURN)]
        return report.cpu_seconds(play, self._matcher, orders)

    def time_cancels(self) -> float:
        cancels: list[Timed] = []
        for _ in range(_TURN):
            order = self._resting.pop(self._chance.randrange(len(self._resting)))
            cancels.append((command_of(Step("MAKER", next(self._ids), order)), 0))
        seconds = report.cpu_seconds(play, self._matcher, cancels)
        self._add(_TURN)
        return seconds

    def _add(self, orders: int) -> None:
        ids = [next(self._ids) for _ in range(orders)]
        play(self._matcher, [self._order("MAKER", id, self._size(self._chance)) for id in ids])
        self._resting += ids

    def _order(self, participant: str, id: str, lots: int) -> Timed:
        step = Step(
            participant, id, id, "sell" if participant == "MAKER" else "buy", MID_TICKS, lots
        )
        return command_of(step), 0


def run(rounds: int) -> None:
    report.heading("A level of 10,000 orders against a level of 100")
    for sizes, size in _SIZES.items():
        orders, cancels = [], []
        for _ in range(rounds):
            shallow, deep = _Queue(100, size), _Queue(10_000, size)
            turns = [
                [each.time_small_orders() for each in (deep, shallow)]
                + [each.time_cancels() for each in (deep, shallow)]
                for _ in range(_TURNS)
            ]
            totals = [sum(column) for column in zip(*turns, strict=True)]
            orders.append(totals[0] / totals[1])
            cancels.append(totals[2] / totals[3])
        report.ratio(f"a 1-lot order, {sizes} sizes", orders, most=3)
        report.ratio(f"a cancel, {sizes} sizes", cancels, most=3)
