import asyncio
from contextlib import asynccontextmanager
from dataclasses import replace

import asyncpg
import pytest

from callmarket.ledger import older_gateways, tokens
from callmarket.ledger.database import open_database
from callmarket.ledger.older_gateways import older_gateway_runs
from callmarket.ledger.schema import migrate
from callmarket.streams.tasks import alongside


@asynccontextmanager
async def older_gateway(exchange):
    """Gives the loop in which 0.1.0 reads its tokens."""
    named = {"application_name": "callmarket", "search_path": exchange.settings.prefix}
    database = await asyncpg.connect(exchange.settings.postgres, server_settings=named)
    try:
        yield keep_reading(tokens.grants_in_force, database)
    finally:
        await database.close()


async def keep_reading(read, database):
    while True:
        await read(database)
        await asyncio.sleep(0.05)


@pytest.fixture
def brief_watch(monkeypatch):
    monkeypatch.setattr(older_gateways, "_WATCH_S", 0.3)


async def test_a_gateway_of_this_prefix_is_noticed_until_it_stops(schema):
    async with older_gateway(schema) as reading:
        assert await alongside(reading, older_gateway_runs(schema.settings))

    assert not await older_gateway_runs(schema.settings)


async def test_one_of_another_prefix_does_not_count(role, schema, brief_watch):
    with role.exchange() as other:
        async with older_gateway(schema) as reading:
            assert not await older_gateway_runs(other.settings)
            await migrate(other.settings)
            assert not await alongside(reading, older_gateway_runs(other.settings))


async def test_one_of_this_release_does_not_count_even_by_the_same_name(schema, brief_watch):
    named = f"{schema.settings.postgres}?application_name=callmarket"
    async with open_database(replace(schema.settings, postgres=named)) as database:
        reading = keep_reading(tokens.grants_by_digest, database)

        assert not await alongside(reading, older_gateway_runs(schema.settings))


async def test_with_no_older_connection_no_lock_is_asked_for(role, schema):
    with role.locking(schema, "tokens"):
        assert not await older_gateway_runs(schema.settings)
