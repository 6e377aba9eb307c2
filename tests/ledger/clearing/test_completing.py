"""A ledger that is incomplete gives no wrong answer, and becomes complete."""

from pathlib import Path
from types import SimpleNamespace

import pytest

from callmarket.errors import CallmarketError
from callmarket.ledger.database import open_database
from callmarket.ledger.loads import prepare, store
from callmarket.ledger.offsets import load_place
from callmarket.ledger.rebuild import rebuild
from callmarket.ledger.schema import migrate
from callmarket.messages.wire import decode_review
from callmarket.replay.audit.auditor import audit
from callmarket.streams.monitoring.progress import unwatched
from callmarket.streams.records.inputs import Batch

EDITION_1 = Path(__file__).parents[2] / "compatibility" / "0.1.0"


def still_to_come(exchange):
    tallies = exchange.run(audit(exchange.settings))
    assert isinstance(tallies, list), tallies
    return {each.source for each in tallies if each.behind and each.source.endswith(" table")}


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
