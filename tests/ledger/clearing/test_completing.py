"""What 0.1.0 stored becomes complete, and nothing answers wrongly meanwhile."""

from pathlib import Path
from types import SimpleNamespace

import pytest

from callmarket.errors import CallmarketError
from callmarket.ledger.columns import ADDED_COLUMNS, ADDED_TABLES, COLUMNS
from callmarket.ledger.completing import complete_next
from callmarket.ledger.database import open_database
from callmarket.ledger.loads import prepare, store
from callmarket.ledger.offsets import load_place
from callmarket.ledger.rebuild import rebuild
from callmarket.ledger.schema import drop_schema, migrate
from callmarket.messages.wire import decode_review
from callmarket.replay.audit.auditor import audit
from callmarket.streams.monitoring.progress import unwatched
from callmarket.streams.records.inputs import Batch
from callmarket.streams.records.reader import open_reader
from tests.served import Served
from tests.upgrade.release import Release

EDITION_1 = Path(__file__).parents[2] / "compatibility" / "0.1.0"


def rows_of_the_first_release(exchange):
    rows = []
    for table in sorted(COLUMNS.keys() - ADDED_TABLES.keys()):
        names = ", ".join(n for n in COLUMNS[table] if n not in ADDED_COLUMNS.get(table, ()))
        rows += exchange.query(f"SELECT {names} FROM {table} ORDER BY 1, 2, 3")
    return rows


def still_to_come(exchange):
    tallies = exchange.run(audit(exchange.settings))
    assert isinstance(tallies, list), tallies
    return {each.source for each in tallies if each.behind and each.source.endswith(" table")}


async def complete_a_part(settings):
    async with open_database(settings) as database, open_reader(settings, "events", 0) as reader:
        place = await load_place(database, "events", 0)
        await reader.start_at(0)
        place.next_offset = 6
        await complete_next(settings, database, reader, place)


def test_what_the_first_release_stored_is_completed_and_refused_until_then(
    desk, tmp_path, callmarket
):
    exchange = desk.exchange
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


def test_a_rebuild_that_is_cut_short_leaves_no_wrong_answer(desk, monkeypatch):
    exchange = desk.exchange
    desk.trade(1, "14")
    positions = desk.select("*", "positions", "2")
    exchange.stop("ledger")
    with monkeypatch.context() as crash:
        crash.setattr("callmarket.ledger.rebuild.prepare", None)
        with pytest.raises(TypeError):
            exchange.run(rebuild(exchange.settings, unwatched))

    with pytest.raises(CallmarketError, match="the ledger is incomplete"):
        exchange.query("SELECT * FROM positions")
    exchange.start("ledger")
    assert desk.select("*", "positions", "2") == positions


async def test_edition_1_gets_its_last_review_counted_and_its_combinations_marked(idle_exchange):
    await migrate(idle_exchange.settings)
    records = {
        topic: (EDITION_1 / f"{topic}.jsonl").read_bytes().splitlines()
        for topic in ("events", "reviews")
    }
    async with open_database(idle_exchange.settings) as database:
        for topic, values in records.items():
            place = await load_place(database, topic, 0)
            read = [SimpleNamespace(value=value) for value in values]
            batch = Batch(SimpleNamespace(topic=topic), read, len(read))
            await store(database, place, await prepare(batch, place.sequence, place.sessions))

    reviews = list(map(decode_review, records["reviews"]))
    sessions = idle_exchange.query("SELECT product, seq, last_review FROM sessions")
    assert any(last_review for *_, last_review in sessions)
    for product, seq, last_review in sessions:
        assert last_review == sum(r.product == product and r.event_seq < seq for r in reviews)
    assert idle_exchange.query(
        "SELECT DISTINCT kind = 'future', price IS NULL, premium IS NULL, remark FROM cleared_legs"
        " WHERE combination IS NOT NULL ORDER BY 1"
    ) == [(False, True, False, "no_leg_prices"), (True, False, False, None)]
