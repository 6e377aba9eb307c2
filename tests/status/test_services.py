import os
import socket
from dataclasses import replace
from datetime import date

from callmarket.stages.jobs import JOBS
from callmarket.status.services import PartitionStatus, service_statuses
from callmarket.status.sessions import Session, sessions
from tests.streams.rigging import running_until_crash, write
from tests.wire_commands import by_operator, opening

THIS_PROCESS = f"{socket.gethostname()}:{os.getpid()}"


def statuses(exchange, **settings):
    found = exchange.run(service_statuses(replace(exchange.settings, **settings)))
    return {each.service: each for each in found}


def test_each_service_has_its_owner_its_standbys_and_its_lag(idle_exchange):
    exchange = idle_exchange
    exchange.init()
    exchange.send(opening())
    assert statuses(exchange)["matcher"].partitions == [PartitionStatus(0, None, 7)]

    exchange.start("matcher")
    exchange.settle()
    found = statuses(exchange)
    assert found["matcher"].partitions == [PartitionStatus(0, THIS_PROCESS, 0)]
    for service in ("surveillance", "publisher", "ledger"):
        assert found[service].partitions[0].owner is None
        assert found[service].partitions[0].lag >= 6

    with running_until_crash(exchange, JOBS["matcher"]):
        exchange.wait_until(lambda: statuses(exchange)["matcher"].standbys == [THIS_PROCESS])


def test_without_postgres_only_the_ledgers_lag_is_unknown(idle_exchange):
    idle_exchange.init()
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{not_listening.getsockname()[1]}"

        found = statuses(idle_exchange, postgres=f"postgresql://{address}/none")

    assert [each.partitions[0].lag for each in found.values()] == [1, 0, 0, None]
    assert f"cannot connect to Postgres at {address}" in found["ledger"].trouble


async def test_sessions_come_from_the_snapshot_and_the_events_since_even_damaged_ones(
    idle_exchange,
):
    exchange, day = idle_exchange, date(2010, 7, 19)
    exchange.init()
    exchange.start("matcher")
    exchange.send([*opening("NQ"), *opening("ES")])
    exchange.settle()
    exchange.stop()
    exchange.start("matcher")
    exchange.send([by_operator("close_session", "NQ"), opening("ZW")[0]])
    exchange.settle()
    write(exchange, "events", [(None, b"\xff")])
    read = []

    found = await sessions(exchange.settings, lambda records, _: read.append(records))

    assert found == [Session("ES", 0, True, day), Session("NQ", 0, False, day), Session("ZW", 0)]
    assert read == [1, 2, 3]
