import os
import re
import subprocess
import sys

import pytest

from callmarket.gateway.server import DEFAULT_ADDRESS


def test_the_page_and_all_that_it_names_are_served_under_a_strict_policy(served):
    page = served.http.get(served.url)
    named = re.findall(r'(?:href|src)="([^"]+)"', page.text)

    assert named[-1].endswith("/main.js")
    assert page.headers["cache-control"] == "no-store"
    assert "immutable" in served.http.get(f"{served.url}/{named[-1]}").headers["cache-control"]
    assert all(served.http.get(f"{served.url}/{name}").status_code == 200 for name in named)
    policy = page.headers["content-security-policy"]
    assert policy.startswith("default-src 'none'")
    assert set(re.findall(r"-src ([^;]+)", policy)) == {"'none'", "'self'"}


@pytest.mark.parametrize("name", ["none.js", "desk", "%2e%2e/app.py", "desk/%2e%2e/main.js"])
def test_only_the_consoles_own_files_are_served(served, name):
    folder = re.search(r"console/\w+", served.http.get(served.url).text)[0]

    assert served.http.get(f"{served.url}/{folder}/{name}").status_code == 404


@pytest.mark.parametrize("path", ["healthz", "readyz"])
def test_a_probe_may_ask_with_head(served, path):
    assert served.http.head(f"{served.url}/{path}").status_code == 200
    assert served.http.get(f"{served.url}/{path}").text == "ok\n"


def test_the_command_keeps_to_loopback_and_ends_its_streams_on_sigterm(served, product):
    fund = served.participant("FUND", product)
    command = [sys.executable, "-m", "callmarket", "gateway", "--listen", "0"]
    env = os.environ | served.exchange.env
    with subprocess.Popen(command, env=env, stderr=subprocess.PIPE, text=True) as gateway:
        try:
            ready = next(line for line in gateway.stderr if "ready" in line)
            url = re.search(r"http://[0-9.]+:[0-9]+", ready)[0]
            with served.http.stream(
                "GET", f"{url}/v1/stream", params={"product": product}, headers=fund.headers
            ) as stream:
                gateway.terminate()
                assert b"event: heartbeat" in stream.read()
            assert gateway.wait() == 0
        finally:
            gateway.kill()

    assert url.startswith("http://127.0.0.1:")
    assert DEFAULT_ADDRESS.startswith("127.0.0.1:")
