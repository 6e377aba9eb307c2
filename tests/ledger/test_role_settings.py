"""The services under the settings that an administrator may give their role."""

import asyncio
from dataclasses import replace

import pytest
from structlog.testing import capture_logs

from callmarket.errors import Unreachable
from callmarket.gateway.access import Access
from callmarket.gateway.limits import Limits
from callmarket.ledger.database import begin_unhurried, open_database
from callmarket.ledger.rebuild import rebuild
from callmarket.ledger.writer import LEDGER
from callmarket.replay.audit.auditor import audit
from callmarket.streams.monitoring.progress import unwatched
from callmarket.streams.tasks import cancel_all
from tests.ledger.rigging import unanswered_port
from tests.served import Served
from tests.wire_commands import opening, trade

AWKWARD = {
    "lock_timeout": "50ms",
    "statement_timeout": "1s",
    "idle_session_timeout": "500ms",
    "idle_in_transaction_session_timeout": "500ms",
    "default_transaction_isolation": "serializable",
    "datestyle": "SQL, DMY",
    "timezone": "Asia/Kolkata",
    "standard_conforming_strings": "off",
    "search_path": "nowhere",
}


@pytest.fixture(autouse=True)
def no_settings_afterwards(role):
    yield
    role.reset()


def has_logged(logs, words):
    return any(words in each.get("reason", "") for each in logs)


@pytest.mark.long
def test_the_ledger_and_the_gateway_outwait_locks_and_a_read_only_spell(role):
    role.set(**AWKWARD)
    with role.exchange() as exchange, capture_logs() as logs:
        exchange.init()
        exchange.start("matcher", "surveillance", "ledger")
        exchange.send(opening())
        with Served(exchange) as gateway:
            buyer = gateway.participant("B", "NQ")
            buyer.read("me")
            with role.locking(exchange, "trades", "tokens"):
                exchange.send(trade("14"))
                exchange.wait_until(lambda: has_logged(logs, "lock timeout"))
                exchange.wait_until(lambda: gateway.metric("callmarket_reconnections_total"))
                exchange.wait_until(exchange.services["ledger"].why_not_ready)
                assert (buyer.get("me").status_code, buyer.get("trades").status_code) == (200, 503)
                role.set(default_transaction_read_only="on")
            exchange.wait_until(lambda: has_logged(logs, "read-only transaction"))
            assert buyer.read("trades") == []
            role.set(default_transaction_read_only="off")

            [stored] = buyer.read("trades", len)
        assert stored["at"] == exchange.messages("events", "trade")[0]["at"]
        exchange.stop()
        exchange.run(rebuild(exchange.settings, unwatched))
        tallies = {each.source: each.agree for each in exchange.run(audit(exchange.settings))}
        assert tallies["trades table"] == 1


def test_a_lock_that_is_held_at_the_start_is_waited_for(role):
    role.set(lock_timeout="50ms")
    with role.exchange() as exchange, capture_logs() as logs:
        exchange.init()
        access = Access(exchange.settings, Limits())
        with role.locking(exchange, "migrations", "tokens"):
            following = exchange.run(started(access.follow()))
            preparing = exchange.run(started(LEDGER.prepare(exchange.settings)))
            events = {"waiting for Postgres", "connecting again"}
            exchange.wait_until(lambda: events <= {each["event"] for each in logs})

        exchange.wait_until(lambda: access.is_current and preparing.done())
        assert preparing.exception() is None
        assert not following.done()
        exchange.run(cancel_all([following]))


async def started(job):
    return asyncio.create_task(job)


async def test_a_server_that_is_away_at_the_start_is_an_error(idle_exchange):
    idle_exchange.init()
    with unanswered_port() as port:
        settings = replace(idle_exchange.settings, postgres=f"host=127.0.0.1 port={port}")
        for starting in (LEDGER.prepare, lambda each: Access(each, Limits()).follow()):
            with pytest.raises(Unreachable, match="cannot connect to Postgres"):
                await starting(settings)


@pytest.mark.parametrize("state", ["40001", "40P01", "55P03", "57014", "57P05", "25P03", "25P04"])
async def test_an_error_that_passes_is_an_outage(schema, state):
    with pytest.raises(Unreachable, match="answered"):
        async with open_database(schema.settings) as database:
            await database.execute(f"DO $$ BEGIN RAISE SQLSTATE '{state}'; END $$")


async def test_long_work_is_spared_the_roles_time_limits_and_other_work_is_not(role, schema):
    role.set(statement_timeout="20s", lock_timeout="20s")
    asked = "SELECT current_setting('statement_timeout'), current_setting('lock_timeout')"
    async with open_database(schema.settings, timeout_s=None) as database:
        assert tuple(await database.fetchrow(asked)) == ("0", "0")
    async with open_database(schema.settings) as database:
        assert tuple(await database.fetchrow(asked)) == ("20s", "20s")
        await begin_unhurried(database, idle_s=5)
        assert tuple(await database.fetchrow(asked)) == ("0", "20s")
