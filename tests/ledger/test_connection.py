"""What holds of a connection. tests/pgbouncer holds a pooled one to the same."""

import asyncio
import subprocess
import sys
from dataclasses import replace

import asyncpg
import pytest

from callmarket.errors import Unreachable
from callmarket.ledger import tokens
from callmarket.ledger.copying import copy_csv
from callmarket.ledger.database import begin_unhurried, open_database
from callmarket.ledger.offsets import advance, claim_place, fence, stored_offsets
from callmarket.ledger.schema import migrate

COUNT = "SELECT count(*) FROM tokens"
ADD = "INSERT INTO tokens (digest, role, name) VALUES ($1, 'operator', 'desk')"


async def test_two_prefixes_share_no_table(role, address, schema):
    with role.exchange(address) as other:
        await migrate(other.settings)
        async with open_database(schema.settings) as one, open_database(other.settings) as two:
            await tokens.issue(one, "operator", "desk")

            assert (await two.fetchval(COUNT), await one.fetchval(COUNT)) == (0, 1)


async def test_every_way_of_asking_finds_the_tables_by_their_short_names(schema):
    async with open_database(schema.settings) as database:
        counting = await database.prepare(COUNT)
        await database.executemany(ADD, [(b"1",), (b"2",)])
        await database.copy_records_to_table(
            "tokens", records=[(b"3", "operator", "desk")], columns=("digest", "role", "name")
        )
        await database.execute("/* by hand */ begin")
        await database.execute(ADD, b"undone")
        await database.execute("ROLLBACK")
        with pytest.raises(asyncpg.UniqueViolationError):
            await database.execute(ADD, b"1")
        async with database.transaction(isolation="serializable", readonly=True):
            assert await database.fetchval("SHOW transaction_isolation") == "serializable"
            digests = [row[0] async for row in database.cursor("SELECT digest FROM tokens")]

        assert digests == [b"1", b"2", b"3"]
        assert await counting.fetchval() == 3
    assert schema.query(COUNT) == [(3,)]


async def test_options_reach_the_server_but_cannot_change_the_schema(schema, address):
    query = "options=-c%20work_mem%3D7MB%20--search-path%3Dpublic&lock_timeout=3s"
    settings = replace(schema.settings, postgres=f"{address}?{query}&application_name=desk")
    async with open_database(settings) as database:
        names = ("work_mem", "lock_timeout", "application_name")
        assert [await database.fetchval(f"SHOW {each}") for each in names] == ["7MB", "3s", "desk"]
        assert await database.fetchval("SELECT current_schema()") == settings.prefix


@pytest.mark.parametrize(
    "ask",
    [
        lambda database: database.fetch("SELECT * FROM trades"),
        lambda database: copy_csv(database, "trades", bytearray(4_000_000)),
    ],
    ids=["query", "copy"],
)
async def test_a_statement_that_times_out_leaves_no_backend_waiting(role, schema, ask):
    with role.locking(schema, "trades"):
        with pytest.raises(Unreachable, match="did not answer in time"):
            async with open_database(schema.settings, timeout_s=0.3) as database:
                await ask(database)

        assert role.waiting() == 0


async def test_a_cancelled_task_leaves_no_backend_waiting(role, schema):
    async def ask():
        async with open_database(schema.settings, timeout_s=None) as database:
            await database.fetch(COUNT)

    with role.locking(schema, "tokens"):
        asking = asyncio.create_task(ask())
        await asyncio.to_thread(schema.wait_until, role.waiting)
        asking.cancel()
        await asyncio.wait([asking])

        assert role.waiting() == 0


def test_a_killed_command_leaves_no_backend_waiting(role, schema):
    command = [sys.executable, "-m", "callmarket", "token", "list", "--prefix"]
    command += [schema.settings.prefix, "--postgres", schema.settings.postgres]
    with role.locking(schema, "tokens"), subprocess.Popen(command) as process:
        schema.wait_until(role.waiting)
        process.kill()

        schema.wait_until(lambda: role.waiting() == 0)


async def test_a_replaced_ledger_stores_nothing(schema):
    async with open_database(schema.settings) as old, open_database(schema.settings) as new:
        former = await claim_place(old, "events", 0)
        await advance(old, former, 5, {})
        await fence(new, 0)
        present = await claim_place(new, "events", 0)

        with pytest.raises(Unreachable, match="a new owner"):
            await advance(old, former, 9, {})
        await advance(new, present, 7, {})
        assert await stored_offsets(new) == {("events", 0): 7}


async def test_a_ledger_that_froze_in_its_batch_is_ended(schema):
    async with open_database(schema.settings) as old, open_database(schema.settings) as new:
        former = await claim_place(old, "events", 0)
        await begin_unhurried(old, idle_s=600)
        await advance(old, former, 5, {})

        await fence(new, 0)

        assert (await claim_place(new, "events", 0)).next_offset == 0
        with pytest.raises((asyncpg.PostgresError, asyncpg.InterfaceError)):
            await old.execute("COMMIT")
