import asyncio
from dataclasses import replace

import pytest

from callmarket.errors import CallmarketError
from callmarket.ledger import schema
from callmarket.ledger.database import open_database


async def test_migrations_apply_once_however_many_processes_try(idle_exchange):
    await asyncio.gather(*(schema.migrate(idle_exchange.settings) for _ in range(4)))

    applied = idle_exchange.query("SELECT number FROM migrations ORDER BY 1")
    assert applied == [(number,) for number in range(1, len(schema.migrations()) + 1)]


async def test_older_schema_is_brought_up_to_date_with_its_rows(idle_exchange, monkeypatch):
    first = {1: schema.migrations()[1]}
    with monkeypatch.context() as older_release:
        older_release.setattr(schema, "migrations", lambda: first)
        await schema.migrate(idle_exchange.settings)
    idle_exchange.query(
        "INSERT INTO trades VALUES"
        " ('GE', 1, 9, now(), 'CALL', 2, 3, 'A', 'a', 'A', 'b', 'book', 'buy', '{}', true)"
    )

    await schema.migrate(idle_exchange.settings)

    assert idle_exchange.query("SELECT product, price FROM self_trades") == [("GE", 2)]


async def test_schema_of_a_later_release_is_refused(idle_exchange):
    await schema.migrate(idle_exchange.settings)
    idle_exchange.query("INSERT INTO migrations (number) VALUES (9999)")

    with pytest.raises(CallmarketError, match=r"at migration 9999.*upgrade callmarket"):
        await schema.migrate(idle_exchange.settings)


async def test_prefix_with_capitals_dots_and_dashes_names_its_own_schema(idle_exchange):
    settings = replace(idle_exchange.settings, prefix=f"{idle_exchange.settings.prefix}.EU-west")
    await schema.migrate(settings)
    try:
        async with open_database(settings) as database:
            assert await database.fetchval("SELECT current_schema()") == settings.prefix
            assert await database.fetchval("SELECT count(*) FROM trades") == 0
    finally:
        await schema.drop_schema(settings)
