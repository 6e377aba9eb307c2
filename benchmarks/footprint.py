"""What a process costs: processor time, time by the clock, and peak memory. Linux only."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

# A child's peak starts at its parent's size, so a small parent stands in for the benchmark.
_MEASURING = """
import os, sys
silence = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
child = os.posix_spawn(sys.executable, sys.argv[1:], os.environ, file_actions=silence)
_, status, used = os.wait4(child, 0)
print(used.ru_utime + used.ru_stime, used.ru_maxrss)
sys.exit(os.waitstatus_to_exitcode(status))
"""


class Footprint(NamedTuple):
    cpu_s: float
    wall_s: float
    peak_mb: float


def of_command(arguments: Sequence[str], env: Mapping[str, str]) -> Footprint:
    """Of `callmarket ARGUMENTS`, which must succeed."""
    command = [sys.executable, "-m", "callmarket", *arguments]
    started = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-S", "-c", _MEASURING, *command],
        env={**os.environ, **env},
        capture_output=True,
        text=True,
    )
    wall_s = time.perf_counter() - started
    if done.returncode:
        raise RuntimeError(f"callmarket {' '.join(arguments)} failed: {done.stderr}")
    cpu_s, peak_kb = map(float, done.stdout.split())
    return Footprint(cpu_s, wall_s, peak_kb * 1024 / 1e6)


def of_running(pid: int, started: float) -> Footprint:
    """So far. `started` is by `time.perf_counter`."""
    wall_s = time.perf_counter() - started
    # Linux's clock of another process's processor time, which is finer than /proc's ticks.
    cpu_s = time.clock_gettime((~pid << 3) | 2)
    return Footprint(cpu_s, wall_s, peak_bytes(pid) / 1e6)


def peak_bytes(pid: int) -> int:
    """Linux's high-water mark of resident memory, which an exiting process no longer has."""
    found = re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) * 1024 if found else 0
