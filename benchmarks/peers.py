"""The core against the C++ and Rust books on workload (a)."""

from collections import Counter

from benchmarks import report
from benchmarks.engines import Callmarket, Liquibook, Litebook
from benchmarks.workloads import one_book

_SLICE = 5000


def run(rounds: int) -> None:
    report.heading("The core against its peers, on workload (a)")
    steps = one_book()
    seconds: Counter[str] = Counter()
    fills: Counter[str] = Counter()
    lots: Counter[str] = Counter()
    ratios = []
    for _ in range(rounds):
        engines = {"callmarket": Callmarket(), "liquibook": Liquibook(), "litebook": Litebook()}
        spent: Counter[str] = Counter()
        for start in range(0, len(steps), _SLICE):
            for name, engine in engines.items():
                spent[name] += report.cpu_seconds(engine.play, steps[start : start + _SLICE])
                made = engine.take_fills()
                fills[name] += len(made)
                lots[name] += sum(made)
        ratios.append(min(spent["liquibook"], spent["litebook"]) / spent["callmarket"])
        seconds.update(spent)
    for name, total in seconds.items():
        rate = rounds * len(steps) / total
        made = f"{fills[name] // rounds:,} fills of {lots[name] // rounds:,} lots"
        report.figure(name, f"{rate:,.0f} commands/s, {made}")
    report.ratio("against the faster peer", ratios, least=1.5)
