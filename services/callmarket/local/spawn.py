"""Forks every child from one thread that lasts as long as the interpreter.

Linux sends the parent-death signal when the forking *thread* ends, so no caller's thread will do.
And as Python raises KeyboardInterrupt only in the main thread, none can fall between a fork and
the record of its child.
"""

import ctypes
import os
import signal
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

PR_SET_PDEATHSIG = 1

_spawner = ThreadPoolExecutor(max_workers=1, thread_name_prefix="spawner")


def on_spawning_thread(spawn: Callable[[], None]) -> None:
    _spawner.submit(spawn).result()


def finish_interrupted_spawn() -> None:
    on_spawning_thread(lambda: None)


def die_with_parent() -> Callable[[], None] | None:
    """A `preexec_fn`. Popen calls it after changing user, which would clear the setting."""
    if sys.platform != "linux":
        return None
    prctl = ctypes.CDLL(None).prctl
    parent = os.getpid()

    def in_child() -> None:
        # SIGKILL, since no other signal ends a frozen child.
        prctl(PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
        if os.getppid() != parent:
            os._exit(1)

    return in_child
