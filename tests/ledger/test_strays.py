"""Behind a PgBouncer that ignored search_path, 0.1.0 made its tables in `public`."""

import re

import asyncpg
import pytest

from callmarket.errors import CallmarketError
from callmarket.ledger.schema import migrate, migrations

TABLES_OF_0_1_0 = (
    "CREATE TABLE migrations (number integer PRIMARY KEY, applied_at timestamptz);"
    + "".join(f"{migrations()[n]}; INSERT INTO migrations VALUES ({n});" for n in (1, 2, 3))
    + "INSERT INTO tokens (digest, role, name) VALUES ('', 'operator', 'desk')"
)


@pytest.fixture
async def bare(role):
    connection = await asyncpg.connect(role.address())
    await connection.execute(TABLES_OF_0_1_0)
    yield connection
    await connection.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public")
    await connection.close()


@pytest.mark.parametrize(
    ("remedy", "names"), [(0, [("desk",)]), (1, [])], ids=["ours", "another's"]
)
async def test_init_refuses_to_start_empty_and_each_of_its_remedies_works(
    role, bare, remedy, names
):
    with role.exchange() as exchange:
        with pytest.raises(CallmarketError, match="schema public has an exchange's") as refused:
            await migrate(exchange.settings)

        await bare.execute(re.findall("`(.*?)`", str(refused.value))[remedy])
        await migrate(exchange.settings)

        assert exchange.query("SELECT name FROM tokens") == names
        assert exchange.query("SELECT * FROM trade_prices") == []
