"""Time and memory at ten times the commands, the instruments and the resting orders."""

import gc
import tracemalloc
from collections.abc import Callable, Iterable

from benchmarks import report, workloads
from benchmarks.offline import play_json
from callmarket.matching.matcher import Matcher
from callmarket.messages.commands import Command
from callmarket.messages.wire import encode

_TIMES = 10
Records = list[tuple[bytes, int]]


def _commands(scale: int) -> Iterable[Command]:
    return workloads.one_book_commands(30_000 * scale)


def _instruments(scale: int) -> Iterable[Command]:
    return [*workloads.opening(200 * scale), *workloads.resting_orders(4000 * scale, 200 * scale)]


def _resting_orders(scale: int) -> Iterable[Command]:
    return [*workloads.opening(), *workloads.resting_orders(30_000 * scale, 1)]


_LOADS: dict[str, Callable[[int], Iterable[Command]]] = {
    "commands (30,000 of workload (a))": _commands,
    "instruments (200, with 20 orders each)": _instruments,
    "resting orders (30,000)": _resting_orders,
}


def run(rounds: int) -> None:
    report.heading("Ten times as many, from JSON to JSON")
    for name, load in _LOADS.items():
        small, large = ([(encode(each), 0) for each in load(scale)] for scale in (1, _TIMES))
        report.ratio(f"{name}: time", [_time_ratio(small, large) for _ in range(rounds)], most=12)
        report.ratio(f"{name}: memory", [_bytes_held(large) / _bytes_held(small)], most=12)


def _time_ratio(small: Records, large: Records) -> float:
    """Each tenth of the large load takes turns with a whole small one."""
    gc.collect()
    growing, step = Matcher(), -(-len(large) // _TIMES)
    small_s = large_s = 0.0
    for start in range(0, len(large), step):
        small_s += report.cpu_seconds(play_json, Matcher(), small)
        large_s += report.cpu_seconds(play_json, growing, large[start : start + step])
    return large_s / (small_s / _TIMES)


def _bytes_held(records: Records) -> int:
    tracemalloc.start()
    play_json(Matcher(), records)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak
