"""Signals a process with its descendants.

A process group is not enough: each Postgres backend starts a session of its own.
"""

import os
import signal
import time
from contextlib import suppress
from typing import Any

EXIT_TIMEOUT_S = 10


def _psutil() -> Any:
    # Imported late, so that a missing `local` extra is reported in words.
    import psutil  # type: ignore[import-untyped]

    return psutil


def signal_tree(root: int, number: signal.Signals) -> list[int]:
    """Return the ids of the processes signalled."""
    # Stopped first, the root cannot fork a child that the listing misses.
    _send(root, signal.SIGSTOP)
    tree = [root]
    with suppress(_psutil().NoSuchProcess):
        tree += [child.pid for child in _psutil().Process(root).children(recursive=True)]
    # The root goes last: if this is interrupted, the rest can still be found through it.
    for pid in reversed(tree):
        _send(pid, number)
    return tree


def kill_tree(root: int) -> None:
    tree = signal_tree(root, signal.SIGKILL)
    deadline = time.monotonic() + EXIT_TIMEOUT_S
    while any(map(live_name, tree)) and time.monotonic() < deadline:
        time.sleep(0.005)


def live_name(pid: int) -> str | None:
    """A process's name, or None if it is gone or a zombie, as orphans in containers often stay."""
    with suppress(_psutil().Error):
        process = _psutil().Process(pid)
        if process.status() != _psutil().STATUS_ZOMBIE:
            return str(process.name())
    return None


def _send(pid: int, number: signal.Signals) -> None:
    with suppress(ProcessLookupError):
        os.kill(pid, number)
