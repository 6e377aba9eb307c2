"""What 0.1.0 stored becomes complete, and nothing answers wrongly meanwhile."""

import pytest

from callmarket.errors import CallmarketError
from callmarket.ledger.columns import ADDED_COLUMNS, ADDED_TABLES, COLUMNS
from callmarket.ledger.completing import complete_next
from callmarket.ledger.database import open_database
from callmarket.ledger.offsets import load_place
from callmarket.ledger.schema import drop_schema, migrate
from callmarket.streams.records.reader import open_reader
from tests.ledger.clearing.conftest import Desk
from tests.ledger.clearing.test_completing import still_to_come
from tests.served import Served
from tests.upgrade.release import Release


def rows_of_the_first_release(exchange):
    rows = []
    for table in sorted(COLUMNS.keys() - ADDED_TABLES.keys()):
        names = ", ".join(n for n in COLUMNS[table] if n not in ADDED_COLUMNS.get(table, ()))
        rows += exchange.query(f"SELECT {names} FROM {table} ORDER BY 1, 2, 3")
    return rows


async def complete_a_part(settings):
    async with open_database(settings) as database, open_reader(settings, "events", 0) as reader:
        place = await load_place(database, "events", 0)
        await reader.start_at(0)
        place.next_offset = 6
        await complete_next(settings, database, reader, place)


def test_what_the_first_release_stored_is_completed_and_refused_until_then(
    exchange, tmp_path, callmarket
):
    desk = Desk(exchange)
    desk.define(CALL=1, PUT=-1, delta="0.5")
    desk.trade(4, "3.5", ":C1", buyer=("B", "own"))
    desk.do("cancel_trade", trade=9, reason="none such", operator="ann")
    desk.reopen("2010-07-21")
    desk.trade(1, "14")
    positions = desk.select("*", "positions", "2, 3, 4")
    exchange.stop("ledger")
    exchange.run(drop_schema(exchange.settings))
    (tmp_path / "env").write_text("".join(f"{k}={v}\n" for k, v in exchange.env.items()))
    Release.checked_out("0.1.0", tmp_path / "old", tmp_path).run("ledger", "--rebuild")
    before = rows_of_the_first_release(exchange)
    lacking = {f"{table} table" for table in ADDED_TABLES}
    assert still_to_come(exchange) == lacking

    exchange.run(migrate(exchange.settings))
    exchange.run(complete_a_part(exchange.settings))
    assert still_to_come(exchange) == lacking
    for view in ("positions", "trade_dates", "cleared_legs"):
        with pytest.raises(CallmarketError, match="the ledger is incomplete"):
            exchange.query(f"SELECT * FROM {view} WHERE product = $1", desk.product)
    refused = callmarket("clearing", desk.product, "2010-07-19", env=exchange.env)
    assert (refused.returncode, refused.stdout) == (1, "")
    assert refused.stderr.startswith("callmarket: the ledger is incomplete")
    with Served(exchange) as served:
        assert "incomplete" in served.operator(desk.product).get("positions").json()["detail"]

    desk.trade(2, "14")
    desk.trade(2, "14", buyer="A", seller="B")
    desk.settle()
    exchange.start("ledger")
    exchange.wait_until(lambda: not exchange.query("SELECT FROM catching_up"))

    assert desk.select("*", "positions", "2, 3, 4") == positions
    assert still_to_come(exchange) == set()
    after = rows_of_the_first_release(exchange)
    assert (set(before) <= set(after), len(after)) == (True, len(before) + 4)
