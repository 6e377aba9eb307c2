"""All that holds of a direct connection holds behind PgBouncer, and leaves nothing there."""

from dataclasses import replace

import asyncpg
import pytest

from callmarket.errors import CallmarketError
from callmarket.ledger import blotter, tokens
from callmarket.ledger.database import open_database
from callmarket.ledger.offsets import advance, claim_place, fence
from callmarket.ledger.schema import migrate
from tests.ledger.test_connection import *  # noqa: F403
from tests.ledger.test_strays import TABLES_OF_0_1_0
from tests.pgbouncer.conftest import pgbouncer

LEFT_BEHIND = """
    SELECT ARRAY(
        SELECT name FROM pg_settings WHERE source = 'session'
            -- PgBouncer sets these itself, for each client.
            AND name NOT IN ('application_name', 'client_encoding')
        UNION ALL SELECT name FROM pg_prepared_statements
        UNION ALL SELECT name FROM pg_cursors WHERE name <> ''
        UNION ALL SELECT pg_listening_channels()
        UNION ALL SELECT locktype FROM pg_locks
            WHERE locktype = 'advisory' AND pid = pg_backend_pid()
    )
"""


async def test_a_unix_socket_is_taken(role, pooler, schema):
    address = f"host={pooler.folder} port={pooler.port} user={role.name} password={role.password}"
    async with open_database(replace(schema.settings, postgres=address)) as database:
        assert await tokens.all_grants(database) == []


async def test_an_option_that_is_no_setting_is_refused(schema, address):
    with pytest.raises(CallmarketError, match="`options` parameter may hold only"):
        await migrate(replace(schema.settings, postgres=f"{address}?options=-e"))


async def test_tables_that_strayed_to_the_roles_own_schema_are_noticed(role, address):
    bare = await asyncpg.connect(role.address())
    await bare.execute(f"CREATE SCHEMA {role.name}; {TABLES_OF_0_1_0}")
    try:
        with role.exchange(address) as exchange, pytest.raises(CallmarketError, match="SET SCHEMA"):
            await migrate(exchange.settings)
    finally:
        await bare.execute(f"DROP SCHEMA {role.name} CASCADE")
        await bare.close()


async def test_nothing_is_left_for_the_next_client_of_the_same_backend(role):
    with (
        pgbouncer(role, "transaction", default_pool_size=1) as pooler,
        role.exchange(pooler.address) as exchange,
    ):
        neighbour = await asyncpg.connect(pooler.address, statement_cache_size=0)
        backend = await neighbour.fetchval("SELECT pg_backend_pid()")
        await neighbour.execute("CREATE TEMPORARY TABLE tokens (theirs text)")
        await migrate(exchange.settings)
        async with open_database(exchange.settings) as database:
            await tokens.on_revocation(database, print)
            await tokens.revoke(database, (await tokens.issue(database, "operator", "a"))[1].number)
            await fence(database, 0)
            await advance(database, await claim_place(database, "events", 0), 1, {})
            await blotter.numbered(database, "NQ", [1])
            async with database.transaction():
                await database.cursor("SELECT * FROM trades")

            assert await neighbour.fetchval("SELECT pg_backend_pid()") == backend
            assert await neighbour.fetchval(LEFT_BEHIND) == []
        await neighbour.close()
