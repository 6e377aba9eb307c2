"""Postgres is kept, and the topics are made again and grow past the ledger's old offsets."""

import pytest

from callmarket.errors import AnotherLog
from callmarket.ledger.rebuild import rebuild
from callmarket.replay.audit.auditor import audit
from callmarket.status.warnings import about_ledger
from callmarket.streams.monitoring.progress import unwatched
from tests.served import Served
from tests.streams.rigging import remake
from tests.wire_commands import opening, trade

REMEDY = "run `callmarket ledger --rebuild`"


def play(exchange, prices, *services):
    exchange.send([*opening(), *(command for price in prices for command in trade(price))])
    exchange.start(*services)
    exchange.settle()
    exchange.stop()


def prices(exchange):
    return [str(price) for (price,) in exchange.query("SELECT price FROM trades ORDER BY trade")]


def test_every_reader_of_the_ledger_refuses_until_it_is_rebuilt(idle_exchange):
    exchange = idle_exchange
    exchange.init()
    play(exchange, ["14"], "matcher", "ledger")
    assert exchange.run(about_ledger(exchange.settings)) == []

    remake(exchange)
    play(exchange, ["15", "16", "17"], "matcher")

    with pytest.raises(AnotherLog, match=f"events partition 0 is not the log.*{REMEDY}"):
        exchange.start("ledger") or exchange.settle()
    assert prices(exchange) == ["14"]
    assert REMEDY in exchange.run(audit(exchange.settings)).problem
    assert REMEDY in exchange.run(about_ledger(exchange.settings))[0].detail
    with Served(exchange) as served:
        seller = served.participant("A", "NQ")
        assert "another log" in seller.get("trades").json()["detail"]

        exchange.run(rebuild(exchange.settings, unwatched))

        assert [each["price"] for each in seller.read("trades")] == ["17", "16", "15"]
    assert exchange.run(about_ledger(exchange.settings)) == []


@pytest.mark.long
def test_a_place_that_the_first_release_left_is_held_to_its_last_row(idle_exchange):
    exchange = idle_exchange
    exchange.init()
    play(exchange, ["14"], "matcher", "surveillance", "ledger")
    exchange.query("UPDATE offsets SET mark = NULL")
    assert exchange.run(about_ledger(exchange.settings)) == []

    remake(exchange)
    play(exchange, ["14", "14", "14"], "matcher", "surveillance")

    with pytest.raises(AnotherLog, match="the table trades ends with another row"):
        exchange.start("ledger") or exchange.settle()
    assert prices(exchange) == ["14"]
