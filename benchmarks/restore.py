"""How long a backup and a restore take: python -m benchmarks.restore [COMMANDS]."""

import asyncio
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from benchmarks.rig import Rig, open_rig
from benchmarks.workloads import options_market
from callmarket.local import LocalStack
from callmarket.messages.wire import encode
from callmarket.stages.jobs import JOBS
from callmarket.status.offsets import catch_up
from callmarket.streams.settings import Settings


@contextmanager
def timed(what: str) -> Iterator[None]:
    started = time.perf_counter()
    yield
    print(f"{what}: {time.perf_counter() - started:.1f} s", flush=True)


def run(settings: Settings, *arguments: object) -> None:
    command = [sys.executable, "-m", "callmarket", *map(str, arguments)]
    before = psutil.Process().cpu_times()
    subprocess.run(command, env=os.environ | settings.as_environment(), check=True)
    after = psutil.Process().cpu_times()
    used = after.children_user + after.children_system
    print(f"  its own CPU: {used - before.children_user - before.children_system:.1f} s")


async def measure(stack: LocalStack, folder: Path, count: int) -> None:
    async with open_rig(stack) as old:
        await old.send(encode(command) for command, _ in options_market(count))
        with timed(f"first backup, of {count:,} commands"):
            run(old.settings, "backup", folder)
        size = sum(each.stat().st_size for each in folder.rglob("*.*") if each.is_file())
        print(f"  {size / count:.0f} bytes a command")
        await old.send(encode(command) for command, _ in options_market(1000, options=1))
        with timed("adding 1,000 commands"):
            run(old.settings, "backup", folder)
    with timed("verifying"):
        run(old.settings, "backup", folder, "--verify")
    new = Rig(stack, replace(old.settings, prefix="restored"))
    with timed("restoring"):
        run(new.settings, "restore", folder, "--halt")
    with ExitStack() as running:
        for name in JOBS:
            running.enter_context(new.running(name))
        with timed("until the matcher answers"):
            await catch_up(new.settings, ["matcher"], 1)
        with timed("and then until every service has caught up"):
            await catch_up(new.settings, JOBS, 1)
        for service in stack.services:
            print(
                f"  CPU of the {service.name}: {sum(psutil.Process(service.pid).cpu_times()):.1f} s"
            )


if __name__ == "__main__":
    commands = int(sys.argv[1]) if sys.argv[1:] else 1_000_000
    with TemporaryDirectory() as scratch, LocalStack(Path(scratch, "stack")) as servers:
        asyncio.run(measure(servers, Path(scratch, "backup"), commands))
