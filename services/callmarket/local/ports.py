"""Free loopback ports, kept across restarts so that saved addresses stay good."""

import random
import socket
from pathlib import Path

from callmarket.local.errors import LocalStackError
from callmarket.local.files import write_private

LOOPBACK = "127.0.0.1"

# Below the range that Linux and macOS give to outgoing connections: one of those could otherwise
# take a server's port while the server is down.
CANDIDATES = range(20_000, 32_768)


class Ports:
    def __init__(self, path: Path) -> None:
        self._path = path
        lines = path.read_text().splitlines() if path.exists() else []
        entries = (line.partition("=") for line in lines)
        self._ports = {name: int(port) for name, _, port in entries if port.isdecimal()}

    def claim(self, name: str) -> int:
        """The port that `name` had last time if it is free, else a new one."""
        if name not in self._ports or not is_free(self._ports[name]):
            self._ports[name] = self._unused()
            write_private(self._path, "".join(f"{n}={p}\n" for n, p in self._ports.items()))
        return self._ports[name]

    def _unused(self) -> int:
        # Not the shared generator: two seeded test runs would choose the same ports.
        for port in random.SystemRandom().sample(CANDIDATES, 200):
            if port not in self._ports.values() and is_free(port):
                return port
        raise LocalStackError(f"found no free port on {LOOPBACK}")


def is_free(port: int) -> bool:
    with socket.socket() as probe:
        # As the servers do, so that connections in TIME_WAIT don't count.
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((LOOPBACK, port))
        except (OSError, OverflowError):
            return False
    return True
