"""The audit finds any change to the ledger, and a rebuild undoes it."""

import pytest

from callmarket.errors import CallmarketError, Unreachable
from callmarket.ledger import carrying
from callmarket.ledger.rebuild import rebuild
from callmarket.ledger.rows import COLUMNS
from callmarket.replay.audit.auditor import audit
from callmarket.replay.audit.findings import Difference
from callmarket.streams.monitoring.progress import unwatched
from callmarket.streams.records.reader import Reader

COUNTS = {"commands": 35, "events": 44, "market-data": 0, "reviews": 9} | {
    "sessions": 4,
    "checkpoints": 4,
    "trades table": 9,
    "futures_legs table": 4,
    "reviews table": 9,
    "adjustments table": 1,
    "leg_prices table": 4,
    "sessions table": 2,
    "listings table": 4,
    "expiries table": 0,
    "combination_legs table": 2,
}
EXTRA = "nothing that the ledger has read causes this row"
# Each with the place, the problem, and what is found and expected.
MEDDLING = {
    "UPDATE trades SET quantity = 14 WHERE trade = 3": (
        "trades, product NQ, trade 3",
        *("quantity differs", "14", "13"),
    ),
    """UPDATE trades SET allocation = '{"top": 13}' WHERE trade = 3""": (
        "trades, product NQ, trade 3",
        *("allocation differs", '{"top": 13}', '{"pro_rata":13}'),
    ),
    "UPDATE reviews SET upper = NULL WHERE product = 'ZW'": (
        "reviews, product ZW, seq 1, trade 1",
        *("upper differs", "NULL", "1.125"),
    ),
    "DELETE FROM trades WHERE trade = 2": ("trades, product NQ, trade 2", "the row is missing"),
    "DELETE FROM futures_legs WHERE trade = 8": (
        "futures_legs, product NQ, trade 8, instrument FUT",
        "the row is missing",
    ),
    "DELETE FROM adjustments": ("adjustments, product ZW, seq 1, trade 1", "the row is missing"),
    "INSERT INTO adjustments VALUES ('ZW', 2, 2, now(), 1, 2)": (
        "adjustments, product ZW, seq 2, trade 2",
        EXTRA,
    ),
    "INSERT INTO adjustments VALUES ('ES', 1, 1, now(), 1, 2)": (
        "adjustments, product ES, seq 1, trade 1",
        EXTRA,
    ),
    "INSERT INTO expiries VALUES ('NQ', 9, now(), 'CALL', true)": (
        "expiries, product NQ, seq 9, instrument CALL",
        EXTRA,
    ),
    "UPDATE trades SET trade_date = NULL WHERE trade = 3": (
        "trades, product NQ, trade 3",
        *("trade_date differs", "NULL", "2010-07-19"),
    ),
    """UPDATE offsets SET last_seqs = last_seqs || '{"ZW": 2}' WHERE topic = 'reviews'""": (
        "offsets, product ZW",
        *("last_seqs differs", "2", "1"),
    ),
    "UPDATE offsets SET sessions = sessions - 'ZW'": (
        "offsets, product ZW",
        *("sessions differs", "null", '{"trade_date":"2010-07-19","trades":1,"requests":0}'),
    ),
}


@pytest.fixture
def day(finished_day):
    yield finished_day
    finished_day.run(rebuild(finished_day.settings, unwatched))


async def assert_agrees(exchange):
    tallies = await audit(exchange.settings)
    assert {each.source: each.agree for each in tallies} == COUNTS
    # No publisher has run.
    assert [each.source for each in tallies if each.behind] == ["market-data"]


async def test_an_untouched_exchange_agrees(finished_day):
    await assert_agrees(finished_day)


@pytest.mark.parametrize("statement", MEDDLING)
async def test_an_edited_deleted_or_added_row_is_named(day, statement):
    place, *finding = MEDDLING[statement]
    day.query(statement)

    assert await audit(day.settings) == Difference(f"table {day.settings.prefix}.{place}", *finding)


async def test_every_column_of_every_table_is_audited(finished_day):
    columns = finished_day.query(
        """
        SELECT table_name, array_agg(column_name::text ORDER BY ordinal_position)
        FROM information_schema.columns
        JOIN information_schema.tables USING (table_schema, table_name)
        WHERE table_schema = current_schema() AND table_type = 'BASE TABLE'
            AND table_name NOT IN ('migrations', 'offsets', 'tokens')
            AND NOT starts_with(table_name, 'fix_')
        GROUP BY table_name
        """
    )

    # The next test has those that are carried forward.
    assert {t: tuple(names) for t, names in columns if t not in carrying.TABLES} == COLUMNS


@pytest.mark.parametrize(
    "statement",
    [
        "UPDATE balances SET quantity = quantity + 1 WHERE participant = 'A'",
        "UPDATE carried SET trade = trade - 1",
        "INSERT INTO cancelled_since VALUES ('NQ', 1)",
    ],
)
async def test_a_position_that_was_carried_forward_wrongly_is_named(day, statement):
    day.query(statement)

    found = await audit(day.settings)
    assert found.place.startswith(f"table {day.settings.prefix}.balances, product ")
    assert found.found != found.expected


async def test_an_offset_beyond_the_topic_is_a_difference(day):
    day.query("UPDATE offsets SET next_offset = next_offset + 1000")

    assert (await audit(day.settings)).place == f"table {day.settings.prefix}.offsets"


async def test_a_rebuild_mends_the_tables_and_keeps_the_tokens(finished_day):
    finished_day.query("INSERT INTO tokens (digest, role, name) VALUES ('x', 'operator', 'desk')")
    for statement in MEDDLING:
        finished_day.query(statement)

    await rebuild(finished_day.settings, unwatched)

    await assert_agrees(finished_day)
    assert finished_day.query("SELECT name FROM tokens") == [("desk",)]


async def test_a_rebuild_does_not_blame_postgres_when_kafka_is_silent(finished_day, monkeypatch):
    async def silent(*_):
        raise TimeoutError

    with monkeypatch.context() as outage:
        outage.setattr(Reader, "peek_before", silent)
        with pytest.raises(Unreachable, match=r"^Kafka at .* did not answer in time"):
            await rebuild(finished_day.settings, unwatched)

    await rebuild(finished_day.settings, unwatched)
    await assert_agrees(finished_day)


async def test_a_rebuild_needs_the_whole_schema_or_none_of_it(finished_day):
    finished_day.query("DROP TABLE adjustments")
    with pytest.raises(CallmarketError, match=r"adjustments was dropped: .* drop the schema"):
        await rebuild(finished_day.settings, unwatched)
    assert finished_day.query("SELECT count(*) FROM trades") == [(9,)]

    finished_day.query(f"DROP SCHEMA {finished_day.settings.prefix} CASCADE")

    await rebuild(finished_day.settings, unwatched)

    await assert_agrees(finished_day)
