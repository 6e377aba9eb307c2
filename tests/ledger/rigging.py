"""A role of a test's own, locks held against it, and what its backends are doing."""

import socket
import uuid
from contextlib import contextmanager
from dataclasses import replace
from urllib.parse import urlsplit

import asyncpg

from callmarket.testing.exchange import Exchange


def administer(exchange, sql, *arguments):
    """On a bare connection, which has none of our settings."""

    async def ask():
        connection = await asyncpg.connect(exchange.settings.postgres)
        try:
            return await (connection.fetch if arguments else connection.execute)(sql, *arguments)
        finally:
            await connection.close()

    return exchange.run(ask())


class Role:
    """It owns a database of the same name, and is no superuser."""

    def __init__(self, admin):
        self.admin = admin
        self.name, self.password = f"test_{uuid.uuid4().hex[:12]}", uuid.uuid4().hex
        server = urlsplit(admin.settings.postgres)
        self.host, self.port = server.hostname, server.port or 5432

    def address(self, port=None):
        place = f"127.0.0.1:{port}" if port else f"{self.host}:{self.port}"
        return f"postgresql://{self.name}:{self.password}@{place}/{self.name}"

    def exchange(self, address=None):
        prefix = f"test_{uuid.uuid4().hex[:12]}"
        settings = replace(self.admin.settings, postgres=address or self.address(), prefix=prefix)
        return Exchange(settings)

    def set(self, **settings):
        changes = (f"ALTER ROLE {self.name} SET {k} = '{v}'" for k, v in settings.items())
        administer(self.admin, ";".join(changes))

    def reset(self):
        administer(self.admin, f"ALTER ROLE {self.name} RESET ALL")

    def waiting(self):
        """How many of its backends wait for a lock."""
        sql = "SELECT FROM pg_stat_activity WHERE usename = $1 AND wait_event_type = 'Lock'"
        return len(administer(self.admin, sql, self.name))

    @contextmanager
    def locking(self, exchange, *tables):
        """As the administrator, whom the role's time limits spare."""
        admin = self.admin
        holder = admin.run(asyncpg.connect(admin.settings.postgres, database=self.name))
        try:
            names = ", ".join(f"{exchange.settings.prefix}.{table}" for table in tables)
            admin.run(holder.execute(f"BEGIN; LOCK {names}"))
            yield
        finally:
            admin.run(holder.close())


@contextmanager
def own_role(servers):
    with Exchange(replace(servers, prefix=f"test_{uuid.uuid4().hex[:12]}")) as admin:
        role = Role(admin)
        administer(admin, f"CREATE ROLE {role.name} LOGIN PASSWORD '{role.password}'")
        administer(admin, f"CREATE DATABASE {role.name} OWNER {role.name}")
        try:
            yield role
        finally:
            administer(admin, f"DROP DATABASE {role.name} WITH (FORCE)")
            administer(admin, f"DROP ROLE {role.name}")


@contextmanager
def unanswered_port(*, is_silent=False):
    """It refuses connections, or else takes them and says nothing."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        if is_silent:
            held.listen()
        yield held.getsockname()[1]


@contextmanager
def abandoned_request(caller, path):
    """A request whose client goes away at the end of the block."""
    gateway = urlsplit(caller.served.url)
    with socket.create_connection((gateway.hostname, gateway.port)) as client:
        head = f"GET /v1/{path} HTTP/1.1\r\nhost: x\r\nauthorization: Bearer {caller.token}"
        client.sendall(f"{head}\r\n\r\n".encode())
        yield
