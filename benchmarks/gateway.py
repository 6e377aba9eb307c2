"""Orders a second through one gateway, against 0.1.0's, and what open streams cost.

The orders are workload (a)'s, and every service runs. Each connection waits for its answer.
"""

import time
from collections.abc import Iterable, Sequence
from statistics import median
from typing import NamedTuple

from benchmarks import release, report
from benchmarks.gateway_rig import STREAMS, Door, Turn, open_door, spread
from callmarket.local import LocalStack
from tests.upgrade.release import ROOT


class Load(NamedTuple):
    orders: int
    connections: int
    batch: int = 1

    def __str__(self) -> str:
        return f"{self.connections} connections, {self.batch} to a request"


class Round(NamedTuple):
    theirs: dict[Load, Turn]
    alone: dict[Load, Turn]
    watched: dict[Load, Turn]
    lags: dict[Load, float]
    quiet: list[float]
    quiet_watched: list[float]


# 0.1.0 is given whichever of these suits it better.
_THEIRS = (Load(3840, 64), Load(3840, 256))
_TARGETS = {Load(12_800, 256): 3, Load(32_000, 16, 100): 8}
_QUIET_ORDERS, _QUIET_PAUSE_S = 40, 0.05
# Until its JIT compiler has done, a new broker takes several times the processor for a request.
_WARM_UP_S = 90


async def run(stack: LocalStack, rounds: int) -> None:
    await _warm_up_broker(stack)
    async with open_door(stack, ROOT) as ours, open_door(stack, release.built()) as theirs:
        await theirs.flood(*_THEIRS[0])
        await _floods(ours, _TARGETS)
        played = [await _round(ours, theirs) for _ in range(rounds)]
    _compare_releases(played)
    _compare_audiences(played)


async def _warm_up_broker(stack: LocalStack) -> None:
    """On an exchange of its own, so that neither release starts with the larger book."""
    async with open_door(stack, ROOT) as door:
        until = time.monotonic() + _WARM_UP_S
        while time.monotonic() < until:
            await door.flood(*_THEIRS[0])


async def _round(ours: Door, theirs: Door) -> Round:
    before, alone = await _floods(theirs, _THEIRS), await _floods(ours, _TARGETS)
    quiet = await ours.one_at_a_time(_QUIET_ORDERS, _QUIET_PAUSE_S)
    watched, lags = {}, {}
    async with ours.watched() as watchers:
        quiet_watched = await ours.one_at_a_time(_QUIET_ORDERS, _QUIET_PAUSE_S)
        for load in _TARGETS:
            watched[load] = await ours.flood(*load)
            lags[load] = await ours.seconds_until_seen(watchers)
    await ours.rig.come_to_rest()
    return Round(before, alone, watched, lags, quiet, quiet_watched)


async def _floods(door: Door, loads: Iterable[Load]) -> dict[Load, Turn]:
    turns = {}
    for load in loads:
        turns[load] = await door.flood(*load)
        await door.rig.come_to_rest()
    return turns


def _compare_releases(played: list[Round]) -> None:
    report.heading("Orders through one gateway: a second, and a request's median and p99")
    for load in _THEIRS:
        _show(f"0.1.0, {load}", [each.theirs[load] for each in played])
    best = [max(each.theirs[load].per_second for load in _THEIRS) for each in played]
    for load, least in _TARGETS.items():
        _show(str(load), turns := [each.alone[load] for each in played])
        ratios = [turn.per_second / rate for turn, rate in zip(turns, best, strict=True)]
        report.ratio("  against 0.1.0 at its best", ratios, least=least)
        costs = [min(each.theirs[load].cost_s for load in _THEIRS) for each in played]
        ratios = [cost_s / turn.cost_s for turn, cost_s in zip(turns, costs, strict=True)]
        report.ratio("  the same, for a second of the gateway's processor", ratios)


def _compare_audiences(played: list[Round]) -> None:
    report.heading(f"The same with {STREAMS} streams of the product")
    report.figure("one order every 50 ms, with no stream", spread([each.quiet for each in played]))
    report.figure("  with streams", spread([each.quiet_watched for each in played]))
    for load in _TARGETS:
        _show(str(load), [each.watched[load] for each in played])
        ratios = [each.watched[load].per_second / each.alone[load].per_second for each in played]
        report.ratio("  the rate against that with no stream", ratios)
        lag_s = median(each.lags[load] for each in played)
        report.figure("  the last stream is current after", f"{lag_s:.2f} s")


def _show(name: str, turns: Sequence[Turn]) -> None:
    rate = median(each.per_second for each in turns)
    report.figure(name, f"{rate:,.0f}; {spread([each.waits for each in turns])}")
