"""`callmarket fix` as a process, started as an operator would."""

import os
import sys
from contextlib import contextmanager

import trustme

from callmarket.ledger import tokens
from callmarket.ledger.database import open_database
from callmarket.local import Process
from callmarket.local.exchange import wait_until_ready
from callmarket.local.ports import Ports


@contextmanager
def running_fix(exchange, folder, *flags):
    """Gives the address for clients."""
    ports = Ports(folder / "ports")
    address, monitor = (f"127.0.0.1:{ports.claim(name)}" for name in ("fix", "monitor"))
    command = [sys.executable, "-m", "callmarket", "fix", "--listen", address, "--monitor", monitor]
    env = os.environ | exchange.env
    process = Process("fix", [*command, *map(str, flags)], folder / "fix.log", env=env)
    process.start()
    try:
        wait_until_ready(process, f"http://{monitor}", 120)
        yield address
        process.stop()
        assert process.exit_code == 0, process.failure()
    finally:
        process.kill()


def token_for(exchange, name, role="participant"):
    async def issue():
        async with open_database(exchange.settings) as database:
            return await tokens.issue(database, role, name)

    return exchange.run(issue())[0]


def certified(folder):
    """The paths of an authority's certificate, and of one for loopback with its key inside."""
    authority = trustme.CA()
    authority.cert_pem.write_to_path(folder / "authority.pem")
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(
        folder / "fix.pem"
    )
    return folder / "authority.pem", folder / "fix.pem"
