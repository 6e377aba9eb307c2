import json
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil

from callmarket.streams.settings import read_env_file
from tests.wire_commands import opening, trade


@contextmanager
def running_up(data, *flags):
    up = subprocess.Popen([sys.executable, "-m", "callmarket", "up", "--data", data, *flags])
    try:
        while not (data / "env").exists():
            assert up.poll() is None
            time.sleep(0.1)
        yield up, read_env_file(data / "env")
    finally:
        up.terminate()
        up.wait()


def test_up_keeps_its_data_refuses_a_twin_and_leaves_nothing_behind(callmarket, tmp_path):
    data = tmp_path / ".callmarket"
    day = "\n".join(map(json.dumps, [*opening(), *trade("30")]))
    with running_up(data, "--partitions", "1") as (up, _):
        twin = callmarket("up")
        # With no settings, a command finds the stack that runs in its folder.
        assert callmarket("send", "-", input=day).returncode == 0
        while "trade_adjusted" not in callmarket("tail", "reviews").stdout:
            assert up.poll() is None
        children = psutil.Process(up.pid).children(recursive=True)
        up.send_signal(signal.SIGINT)
        assert up.wait() == 0

    assert twin.returncode == 1
    assert "a local stack is already running" in twin.stderr
    assert len(children) >= 5
    assert psutil.wait_procs(children, timeout=5)[1] == []
    with running_up(data, "--bare") as (_, env):
        assert json.loads(callmarket("tail", "reviews", env=env).stdout)["price"] == "18.25"
