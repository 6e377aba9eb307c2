"""Positions are exact wherever the balances have got to, and old rows are not read."""

import json

import pytest

from callmarket.ledger import blotter, carrying, clearing
from callmarket.ledger.database import open_database
from callmarket.ledger.positions import held
from tests.ledger.clearing.conftest import Desk
from tests.ledger.clearing.test_positions import held_by_b


def carried_to(desk, trade):
    desk.settle()
    query = "SELECT FROM carried WHERE product = $1 AND trade = $2"
    desk.exchange.wait_until(lambda: desk.exchange.query(query, desk.product, trade))


def test_a_trade_that_was_carried_is_given_back_once_when_it_is_cancelled(desk):
    desk.define(CALL=1, PUT=-2, delta="-0.45")
    desk.trade(20, "-6.5", ":C1")
    desk.trade(3, "14")
    carried_to(desk, 2)
    desk.do("cancel_trade", trade=1, reason="error")
    desk.do("cancel_trade", trade=1, reason="again")
    assert held_by_b(desk) == [["CALL", 1, "listed", 3]]

    desk.trade(4, "14")
    carried_to(desk, 3)
    assert held_by_b(desk) == [["CALL", 1, "listed", 7]]
    assert desk.select("trade", "cancelled_since", "1") == []


def test_positions_are_the_same_at_every_step_of_carrying(desk):
    desk.trade(5, "10", "PUT")
    desk.trade(100, "10", "PUT")
    desk.do("cancel_trade", trade=2, reason="error")
    desk.do("delist", instrument="PUT")
    desk.list("PUT", "2010-08-20")
    desk.trade(2, "10", "PUT", buyer=("B", "own"))
    desk.trade(1, "10", "PUT", buyer=("B", "own"))
    desk.settle()

    async def at_each_step():
        found = []
        async with open_database(desk.exchange.settings) as database:
            await database.execute("BEGIN; LOCK TABLE offsets IN EXCLUSIVE MODE")
            for table in carrying.TABLES:
                await database.execute(f"DELETE FROM {table} WHERE product = $1", desk.product)
            for last in range(5):
                await carrying.Carrying().carry_if_due(database, {desk.product: last})
                rows = await held(database, desk.product, "B")
                found.append([(each.account, each.listing, each.quantity) for each in rows])
            await database.execute("ROLLBACK")
        return found

    assert desk.exchange.run(at_each_step()) == [[(None, 1, 5), ("own", 2, 3)]] * 5


@pytest.fixture(scope="module")
def aged(shared):
    """Thirty sessions of a hundred trades, each in a listing of its own that has since expired."""
    desk = Desk(shared)
    for day in range(1, 31):
        desk.reopen(f"2010-08-{day:02}")
        desk.list(f"DAY{day}", f"2010-08-{day:02}")
        for number in range(100):
            desk.trade(1, "10", f"DAY{day}", buyer=f"B{number}")
    carried_to(desk, 3000)
    return desk


async def legs_of_a_day(database, product):
    day = clearing.Day(product, None, 1401, 1501, True, "")
    day = day._replace(trade_date=await database.fetchval("SELECT '2010-08-15'::date"))
    return [leg async for leg in clearing.legs_of(database, day)]


QUESTIONS = {
    "positions": lambda database, product: held(database, product, None),
    "trades": lambda db, product: blotter.latest(db, product, range(2901, 2**62), "A", 100),
    "queue": lambda database, product: blotter.awaiting_review(database, product, 2901, 100),
    "clearing": legs_of_a_day,
}
_ROWS_READ = """
    SELECT json_object_agg(relname, seq_tup_read + coalesce(idx_tup_fetch, 0))
    FROM pg_stat_xact_user_tables
    WHERE schemaname = current_schema
"""


@pytest.mark.parametrize("plans", ["force_custom_plan", "force_generic_plan"])
@pytest.mark.parametrize("question", QUESTIONS)
def test_a_question_about_one_session_in_thirty_reads_no_others_rows(aged, question, plans):
    async def ask():
        async with open_database(aged.exchange.settings) as database:
            await database.execute(f"BEGIN; SET LOCAL plan_cache_mode = {plans}")
            # Tables this small would otherwise be scanned, and rightly.
            await database.execute("SET LOCAL enable_seqscan = off")
            answer = await QUESTIONS[question](database, aged.product)
            return answer, json.loads(await database.fetchval(_ROWS_READ))

    answer, read = aged.exchange.run(ask())
    assert len(answer[0] if question == "queue" else answer) >= 100
    assert max(read.values()) <= 500, read
