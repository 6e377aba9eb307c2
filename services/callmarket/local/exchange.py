"""The exchange's services as processes on a local stack."""

import time
import urllib.request
from collections.abc import Mapping, Sequence

from callmarket.local.errors import LocalStackError
from callmarket.local.ports import LOOPBACK, Ports
from callmarket.local.process import Process
from callmarket.local.stack import LocalStack

SERVICES = ("matcher", "surveillance", "publisher", "ledger")
GATEWAY = "gateway"
FIX = "fix"
_READY_TIMEOUT_S = 600.0


def fix_address(stack: LocalStack) -> str:
    """Where FIX clients connect: the same at each start, while its port is free."""
    return f"{LOOPBACK}:{_ports(stack).claim('fix-clients')}"


def start_services(
    stack: LocalStack, env: Mapping[str, str], names: Sequence[str] = SERVICES
) -> dict[str, str]:
    """Start them and wait until each is ready. Returns the URL at which each is monitored."""
    ports = _ports(stack)
    addresses = {name: f"{LOOPBACK}:{ports.claim(name)}" for name in names}
    started = []
    for name, address in addresses.items():
        # The gateway is monitored on the port of its API.
        variable = "CALLMARKET_LISTEN" if name == GATEWAY else "CALLMARKET_MONITOR"
        started.append((stack.start_service(name, {**env, variable: address}), f"http://{address}"))
    for service, url in started:
        wait_until_ready(service, url)
    return {name: f"http://{address}" for name, address in addresses.items()}


def wait_until_ready(service: Process, url: str, timeout_s: float = _READY_TIMEOUT_S) -> None:
    deadline = time.monotonic() + timeout_s
    while not is_ready(url):
        if not service.running:
            raise service.failure()
        if time.monotonic() > deadline:
            raise LocalStackError(
                f"{service.name} was not ready after {timeout_s:g} s (see {service.log.path})"
            )
        time.sleep(0.1)


def is_ready(url: str) -> bool:
    # With no handler for proxies, which the environment may name and which cannot reach loopback.
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        with opener.open(f"{url}/readyz", timeout=2):
            return True
    except OSError:
        return False


def _ports(stack: LocalStack) -> Ports:
    return Ports(stack.data_dir / "monitor-ports")
