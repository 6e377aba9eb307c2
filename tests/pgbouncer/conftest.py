"""A real PgBouncer, with its stock settings but for where it listens and whom it lets in."""

import os
import shutil
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from callmarket.local.ports import Ports
from tests.ledger.conftest import role, schema

__all__ = ["role", "schema"]


class Pooler:
    def __init__(self, role, folder, mode):
        self.folder, self.mode = folder, mode
        self.port = Ports(folder / "ports").claim("pgbouncer")
        self.address = role.address(self.port)

    def is_listening(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


@contextmanager
def pgbouncer(role, mode, **changes):
    program = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")
    if program is None:
        pytest.fail("these tests need PgBouncer: apt-get install pgbouncer", pytrace=False)
    # Not under pytest's own folder, which only its owner may enter.
    with TemporaryDirectory(prefix="pgbouncer-") as name:
        pooler = Pooler(role, folder := Path(name), mode)
        settings = {"listen_addr": "127.0.0.1", "listen_port": pooler.port, "pool_mode": mode}
        settings |= {"unix_socket_dir": folder, "auth_file": folder / "users", **changes}
        (folder / "users").write_text(f'"{role.name}" "{role.password}"\n')
        (folder / "pgbouncer.ini").write_text(
            f"[databases]\n{role.name} = host={role.host} port={role.port}\n[pgbouncer]\n"
            + "".join(f"{key} = {value}\n" for key, value in settings.items())
        )
        # It refuses to run as root.
        user = "nobody" if os.geteuid() == 0 else None
        for path in (folder, *folder.iterdir()) if user else ():
            shutil.chown(path, user)
        with subprocess.Popen([program, folder / "pgbouncer.ini"], user=user) as process:
            try:
                role.admin.wait_until(lambda: process.poll() is not None or pooler.is_listening())
                assert process.poll() is None, "PgBouncer did not start"
                yield pooler
            finally:
                process.kill()


@pytest.fixture(scope="module", params=["session", "transaction"])
def pooler(request, role):
    with pgbouncer(role, request.param) as pooler:
        yield pooler


@pytest.fixture
def address(pooler):
    return pooler.address
