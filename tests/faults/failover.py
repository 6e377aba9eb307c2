"""Measure failover with the default settings, on a local stack.

The matcher that owns the one partition is killed or frozen, and a command is sent at once. The
figure is the time until its answer can be read.
"""

import asyncio
import statistics
import tempfile
import time
from pathlib import Path

from callmarket.local import LocalStack
from callmarket.messages.commands import CancelAll
from callmarket.streams.sending.client import connect
from tests.faults.fleet import Fleet, logged

TRIALS = 5
# Long enough for a new standby to be in the group.
_SETTLING_S = 3


async def seconds_to_answer(settings, harm):
    async with connect(settings) as client:
        started = time.monotonic()
        harm()
        await client.send(CancelAll(product="NQ", participant="A", id="probe"), timeout_s=120)
        return time.monotonic() - started


def trial(fleet, kind):
    owner = fleet.processes["matcher"][-1]
    fleet.wait_until(lambda: logged(owner, "recovered"), "an owner")
    standby = fleet.start("matcher")
    fleet.wait_until(lambda: logged(standby, "joining"), "a standby")
    time.sleep(_SETTLING_S)
    try:
        return asyncio.run(seconds_to_answer(fleet.settings, getattr(owner, kind)))
    finally:
        owner.kill()


def main():
    with (
        tempfile.TemporaryDirectory() as folder,
        LocalStack(Path(folder)) as stack,
        Fleet(stack) as fleet,
    ):
        fleet.start("matcher")
        for kind in ("kill", "freeze"):
            seconds = [trial(fleet, kind) for _ in range(TRIALS)]
            print(f"{kind}: median {statistics.median(seconds):.1f} s, worst {max(seconds):.1f} s")


if __name__ == "__main__":
    main()
