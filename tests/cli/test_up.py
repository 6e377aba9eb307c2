import json
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import httpx
import psutil
import pytest

from callmarket.local import LocalStack
from callmarket.local.exchange import fix_address
from callmarket.streams.monitoring.monitor import parse_address
from callmarket.streams.settings import read_env_file
from tests.fix.client import Client
from tests.wire_commands import opening, trade


@contextmanager
def running_up(data, *flags):
    command = [sys.executable, "-m", "callmarket", "up", "--data", data, *flags]
    up = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
    try:
        while not (data / "env").exists():
            assert up.poll() is None
            time.sleep(0.1)
        yield up, read_env_file(data / "env")
    finally:
        up.terminate()
        up.communicate()


def read_through(link, path):
    address, _, token = link.partition("/#token=")
    headers = {"authorization": f"Bearer {token}"}
    return httpx.get(f"{address}/v1/{path}", headers=headers, trust_env=False, timeout=60).json()


@pytest.mark.long
def test_up_keeps_its_data_refuses_a_twin_and_leaves_nothing_behind(callmarket, tmp_path):
    data = tmp_path / ".callmarket"
    day = "\n".join(map(json.dumps, [*opening(), *trade("30")]))
    with running_up(data, "--partitions", "1", "--simulate") as (up, env):
        links = [up.stdout.readline().split()[-1] for _ in range(2)]
        assert [read_through(link, "me")["role"] for link in links] == ["participant", "operator"]
        fix = parse_address(env["CALLMARKET_FIX"])
        with Client(fix, links[0].partition("#token=")[2]) as trader:
            trader.log_out()
        twin = callmarket("up")
        # With no settings, a command finds the stack that runs in its folder.
        assert callmarket("send", "-", input=day).returncode == 0
        while '"NQ"' not in callmarket("tail", "reviews").stdout:
            assert up.poll() is None
        while not read_through(links[0], "market?product=SIM").get("rfqs"):
            assert up.poll() is None
            time.sleep(0.2)
        children = psutil.Process(up.pid).children(recursive=True)
        up.send_signal(signal.SIGINT)
        assert up.wait() == 0

    assert twin.returncode == 1
    assert "a local stack is already running" in twin.stderr
    assert len(children) >= 5
    assert psutil.wait_procs(children, timeout=5)[1] == []
    assert parse_address(fix_address(LocalStack(data))) == fix
    with running_up(data, "--bare") as (_, env):
        reviews = map(json.loads, callmarket("tail", "reviews", env=env).stdout.splitlines())
        assert [each["price"] for each in reviews if each["product"] == "NQ"] == ["18.25"]
