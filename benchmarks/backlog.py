"""Each service alone, draining workload (a) on real Kafka and Postgres, exactly once."""

import time
from datetime import datetime
from statistics import median

from benchmarks import report
from benchmarks.offline import play_json
from benchmarks.rig import Rig, open_rig
from benchmarks.workloads import one_book_commands
from callmarket.local import LocalStack
from callmarket.matching.matcher import Matcher
from callmarket.messages.wire import encode
from callmarket.stages.jobs import JOBS


async def run(stack: LocalStack, rounds: int) -> None:
    report.heading("Draining a backlog of workload (a), in commands/s")
    records = [encode(command) for command in one_book_commands()]
    # The first round is left out: the broker's JIT compiler is at work in it.
    measured = [await _round(stack, records) for _ in range(rounds + 1)][1:]
    for name in measured[0]:
        report.figure(name, f"{len(records) / median(each[name] for each in measured):,.0f}")
    report.ratio(
        "matcher against offline",
        [each["offline"] / each["matcher"] for each in measured],
        least=0.7,
    )
    for name in list(JOBS)[1:]:
        ratios = [each["matcher"] / each[name] for each in measured]
        report.ratio(f"{name} against matcher", ratios, least=1)


async def _round(stack: LocalStack, records: list[bytes]) -> dict[str, float]:
    timed = [(record, 0) for record in records]
    async with open_rig(stack) as rig:
        await rig.send(records)
        started = time.perf_counter()
        play_json(Matcher(), timed)
        seconds = {"offline": time.perf_counter() - started}
        for name in JOBS:
            seconds[name] = await _seconds_to_drain(rig, name)
    return seconds


async def _seconds_to_drain(rig: Rig, name: str) -> float:
    """From taking the partition over to committing its last record."""
    with rig.running(name) as service:
        ended = await rig.drained_at(name)
        recovered = await rig.logged(service, "recovered")
    return ended - datetime.fromisoformat(recovered["timestamp"]).timestamp()
