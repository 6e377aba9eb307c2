"""The drill in docs/backup.md."""

import shutil
from contextlib import contextmanager
from dataclasses import replace

import pytest

from callmarket.local import LocalStack
from callmarket.streams.settings import Settings
from callmarket.testing.exchange import Exchange
from tests.backup.drill import Drill


def test_an_exchange_outlives_its_topics_and_tables(idle_exchange, tmp_path, callmarket):
    drill, settings = Drill(tmp_path / "backup"), idle_exchange.settings
    with Exchange(replace(settings, prefix=f"{settings.prefix}_old")) as old:
        drill.before(old, commands=400)
    drill.after(idle_exchange, callmarket)


@contextmanager
def doomed_exchange(folder):
    """Its servers are killed, and their disks wiped."""
    with LocalStack(folder) as stack:
        exchange = Exchange(Settings(stack.kafka, stack.postgres))
        exchange._thread.start()
        yield exchange
        for server in (*stack.brokers, stack.database):
            server.kill()
    shutil.rmtree(folder)


@pytest.mark.long
@pytest.mark.timeout(900)
def test_an_exchange_outlives_its_kafka_and_postgres(tmp_path, callmarket):
    drill = Drill(tmp_path / "backup")
    with doomed_exchange(tmp_path / "servers") as old:
        drill.before(old, commands=10_000)
    with (
        LocalStack(tmp_path / "servers") as stack,
        Exchange(Settings(stack.kafka, stack.postgres)) as new,
    ):
        drill.after(new, callmarket)
        audited = callmarket("audit", env=new.env)
        assert audited.returncode == 0, audited.stdout + audited.stderr
