import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

from callmarket.local.process_tree import live_name

# It outlives Ctrl-C, so that the stack's own cleanup is tested, not the parent-death signal.
OWNER = """
import pathlib, signal, sys
from callmarket.local import LocalStack
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    with LocalStack(pathlib.Path(sys.argv[1])):
        sys.stdin.read()
except KeyboardInterrupt:
    print("interrupted", flush=True)
    sys.stdin.read()
"""


def children_once_running(owner: subprocess.Popen[str], argument: str) -> list[int]:
    while owner.poll() is None:
        with suppress(psutil.Error):
            children = psutil.Process(owner.pid).children(recursive=True)
            if any(argument in child.cmdline() for child in children):
                return [child.pid for child in children]
        time.sleep(0.02)
    pytest.fail(f"the stack ended before it ran {argument}")


def start_owner(data_dir) -> subprocess.Popen[str]:
    command = [sys.executable, "-c", OWNER, data_dir]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def test_neither_ctrl_c_nor_sigkill_during_start_up_leaves_a_process(tmp_path):
    # The second start also has to cope with the storage that the first left half formatted.
    for stage in ("kafka.tools.StorageTool", "kafka.Kafka"):
        with start_owner(tmp_path) as owner:
            children = children_once_running(owner, stage)
            owner.send_signal(signal.SIGINT)
            assert owner.stdout.readline() == "interrupted\n"
            assert [pid for pid in children if live_name(pid)] == []

    if sys.platform == "linux":
        with start_owner(tmp_path) as owner:
            children = children_once_running(owner, "kafka.Kafka")
            owner.kill()
        deadline = time.monotonic() + 5
        while any(map(live_name, children)) and time.monotonic() < deadline:
            time.sleep(0.02)
        assert [pid for pid in children if live_name(pid)] == []
