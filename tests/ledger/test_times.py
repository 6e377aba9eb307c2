import pytest

from callmarket.ledger.database import open_database
from callmarket.ledger.rows import as_timestamp


@pytest.mark.parametrize(
    ("at", "written"),
    [
        (-1, "1969-12-31 23:59:59.999+00"),
        (1_279_548_000_120, "2010-07-19 14:00:00.12+00"),
        (253_402_300_800_000, "10000-01-01 00:00:00+00"),
        (1_279_548_000_000_000, "42517-04-06 08:00:00+00"),
        (2**63 - 1, "294276-12-31 23:59:59.999+00"),
        (-(2**63), "0001-01-01 00:00:00+00"),
    ],
)
async def test_any_broker_time_is_written_as_postgres_prints_it(callmarket_servers, at, written):
    async with open_database(callmarket_servers) as database, database.transaction():
        await database.execute("SET LOCAL timezone = 'UTC'; SET LOCAL datestyle = 'ISO'")
        printed, stored = await database.fetchrow(
            "SELECT t::text, (extract(epoch FROM t) * 1000)::bigint"
            " FROM CAST($1::text AS timestamptz) AS t",
            as_timestamp(at),
        )

    assert as_timestamp(at) == printed == written
    assert stored == at or abs(at) > 2**62
