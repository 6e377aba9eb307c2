"""Measure the matcher's failover with the default settings, on a local stack.

The matcher that owns the one partition is killed or frozen, and a command is sent at once. The
figure is the time until a client has its answer. With --soak nothing is harmed, and the figure is
the number of failovers under full load.
"""

import argparse
import asyncio
import re
import statistics
import sys
import tempfile
import time
from contextlib import nullcontext
from pathlib import Path

from benchmarks.workloads import PRODUCT
from callmarket.local import LocalStack
from callmarket.messages.commands import CancelAll
from callmarket.stages.jobs import JOBS
from callmarket.streams.sending.client import connect
from tests.faults.fleet import Fleet, logged
from tests.faults.flood import BOOK, flooding, lay_book
from tests.streams.endpoints import get

TARGET_S = 3
_STANDBY_LAG = re.compile(r'^callmarket_standby_lag_offsets\{.*"events"\} (.+)$', re.MULTILINE)


async def seconds_to_answer(settings, harm):
    async with connect(settings) as client:
        # So that the figure is not that of a backlog from before.
        await client.send(CancelAll(product=PRODUCT, participant="A", id="before"), timeout_s=120)
        started = time.monotonic()
        harm()
        await client.send(CancelAll(product=PRODUCT, participant="A", id="after"), timeout_s=120)
        return time.monotonic() - started


def standby_lag(process):
    """In events, or None while it is cold."""
    found = _STANDBY_LAG.search(get(logged(process, "joining")[0]["monitor"] + "/metrics")[1])
    return found and int(float(found[1]))


def start_owner(fleet, name):
    owner = fleet.start(name)
    fleet.wait_until(lambda: logged(owner, "recovered"), "an owner")
    return owner


def start_standby(fleet, name, rate=0):
    standby = fleet.start(name)
    fleet.wait_until(lambda: logged(standby, "joining"), "a standby")
    if name == "matcher":
        fleet.wait_until(lambda: logged(standby, "standby is warm"), "the standby to be warm")
        fleet.wait_until(
            lambda: standby_lag(standby) in range(rate + 10), "it to be a second behind"
        )
    return standby


def trial(fleet, harm, rate):
    """The time to an answer, and what the standby says of its takeover."""
    owner = fleet.processes["matcher"][-1]
    standby = start_standby(fleet, "matcher", rate)
    try:
        seconds = asyncio.run(seconds_to_answer(fleet.settings, getattr(owner, harm)))
        [takeover] = logged(standby, "recovered")
        return seconds, takeover["seconds"], takeover["replayed"]
    finally:
        owner.kill()


def measure(stack, trials, orders, rate):
    print(f"{orders:,} resting orders, {rate:,} commands a second:")
    with Fleet(stack) as fleet:
        lay_book(fleet.settings, orders)
        start_owner(fleet, "matcher")
        fleet.settle()
        with flooding(fleet.settings, rate) if rate else nullcontext():
            for harm in ("kill", "freeze"):
                results = [trial(fleet, harm, rate) for _ in range(trials)]
                seconds, recoveries, replayed = zip(*results, strict=True)
                median, worst = statistics.median(seconds), max(seconds)
                print(
                    f"  {harm}: median {median:.2f} s, worst {worst:.2f} s"
                    f" (target {TARGET_S} s: {'met' if worst <= TARGET_S else 'MISSED'});"
                    f" recovery at most {max(recoveries):.2f} s and {max(replayed):,} commands",
                    flush=True,
                )


def soak(stack, seconds, orders, services):
    """The number of failovers. It ends with the longest step there is: the book's close."""
    with Fleet(stack) as fleet:
        lay_book(fleet.settings, orders)
        for name in services:
            start_owner(fleet, name)
        fleet.settle()
        standby = {name: start_standby(fleet, name) for name in services}["matcher"]
        lags = []
        with flooding(fleet.settings) as sending:
            deadline = time.monotonic() + seconds
            while time.monotonic() < deadline and not sending.done():
                fleet.supervise()
                lags.append(standby_lag(standby) or 0)
                time.sleep(1)
        print(time.strftime("the close is sent at %H:%M:%S UTC", time.gmtime()))
        fleet.send([{"type": "close_session", "product": BOOK}])
        fleet.settle()
        tally = fleet.tally()
        pauses = [e["pause_s"] for each in fleet.all() for e in logged(each, "snapshot written")]
    failovers = max(tally["recovered"] - len(services), tally["starting afresh"], tally["released"])
    for process in fleet.all() if failovers else ():
        print(
            process.name, *(e for e in process.log.lines() if "snapshot written" not in e), sep="\n"
        )
    print(
        f"{seconds} s, sending {sending.result() / seconds:,.0f} commands a second beside"
        f" {orders:,} resting orders, then their close: {failovers} failovers\n"
        f"  {len(pauses)} snapshots, pausing at most {max(pauses, default=0):.2f} s; the standby"
        f" lagged by a median of {statistics.median(lags):,.0f} events, and at most {max(lags):,}"
    )
    return failovers


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trials", type=int, default=5)
    parser.add_argument("--orders", type=int, default=1_000_000, help="resting in the large book")
    parser.add_argument("--rate", type=int, default=20_000, help="commands a second in the trials")
    parser.add_argument("--soak", type=int, metavar="SECONDS")
    parser.add_argument("--beside", nargs="*", choices=[*JOBS][1:], default=[], help="in a soak")
    given = parser.parse_args()
    if given.trials < 1 or min(given.orders, given.rate) < 0 or (given.soak or 0) < 0:
        parser.error("there must be a trial, and no number below 0")
    with tempfile.TemporaryDirectory() as folder, LocalStack(Path(folder)) as stack:
        if given.soak:
            sys.exit(1 if soak(stack, given.soak, given.orders, ["matcher", *given.beside]) else 0)
        measure(stack, given.trials, orders=0, rate=0)
        measure(stack, given.trials, given.orders, given.rate)


if __name__ == "__main__":
    main()
