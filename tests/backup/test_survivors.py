"""What outlived the old log is told of the new one, even once that has grown past it."""

import pytest

from callmarket.errors import AnotherLog
from callmarket.ledger import resuming
from callmarket.ledger.schema import drop_schema
from callmarket.streams.log.administering import partition_counts
from callmarket.streams.log.layout import delete_topics
from tests.backup.made import back_up, restore_to
from tests.backup.test_restoring import ask_kafka
from tests.served import Served
from tests.wire_commands import opening, trade

pytestmark = pytest.mark.long


async def yes(*_):
    return True


def test_a_ledger_and_a_streams_id_are_refused(exchange, tmp_path, monkeypatch):
    settings, prefix = exchange.settings, exchange.settings.prefix
    exchange.send([*opening(), *trade("14")])
    with Served(exchange) as served:
        seller = served.participant("A", "NQ")
        back_up(exchange, tmp_path)
        exchange.send(trade("15"))
        seller.read("trades", lambda trades: len(trades) == 2)
        exchange.settle()
        with seller.stream():
            old_id = seller.stream_start
    exchange.stop()
    exchange.run(delete_topics(settings))
    exchange.wait_until(lambda: not ask_kafka(exchange, partition_counts))
    exchange.query(f"ALTER SCHEMA {prefix} RENAME TO {prefix}_lost")

    restore_to(exchange, tmp_path)
    exchange.start()
    for _ in range(4):
        exchange.send(trade("16"))
        exchange.settle()

    with Served(exchange) as seller.served:
        # 0.1.0's ids lack the last number.
        for id in (old_id, old_id.rpartition("-")[0]):
            refusal = seller.get("stream", after=id)
            assert (refusal.status_code, "another log" in refusal.json()["detail"]) == (409, True)
    exchange.stop()
    exchange.run(drop_schema(settings))
    exchange.query(f"ALTER SCHEMA {prefix}_lost RENAME TO {prefix}")
    with pytest.raises(AnotherLog, match=r"was restored to .*ledger --rebuild"):
        exchange.start("ledger") or exchange.settle()
    # As 0.1.0 leaves it, and with a last trade before its offset that both logs happen to share.
    exchange.query("UPDATE offsets SET mark = NULL")
    monkeypatch.setattr(resuming, "_ends_with", yes)
    with pytest.raises(AnotherLog, match="the table trades has rows that it lacks"):
        exchange.run(resuming.require_ledger_of_this_log(settings, 1))
