import json

from callmarket.streams.topics import partition_of
from tests.messages.test_bad_records import BAD_RECORDS
from tests.streams.rigging import metric, write
from tests.wire_commands import opening, order, trade

# The broker itself refuses anything larger.
_LARGEST_BYTES = 1_000_000


def test_each_bad_record_gets_one_rejection_and_stops_no_service(idle_exchange):
    exchange, home = idle_exchange, partition_of("GE", 2)
    exchange.init(partitions=2)
    exchange.start()
    exchange.send(opening("GE"))
    bad = [(r and r[:_LARGEST_BYTES], reason) for r, reason, _ in BAD_RECORDS.values()]
    write(exchange, "commands", [(b"\xff\x00", record) for record, _ in bad], home)
    exchange.settle()
    assert [each["reason"] for each in exchange.messages("events", "rejected")] == [
        reason for _, reason in bad
    ]

    astray = json.dumps(order("A", "buy", 1, "14", product="GE", id="astray")).encode()
    write(exchange, "commands", [(b"GE", astray)], 1 - home)
    exchange.send(trade("14", product="GE"))
    exchange.settle()

    [answer] = [each for each in exchange.messages("events") if each.get("id") == "astray"]
    assert (answer["reason"], answer.get("seq")) == ("wrong_partition", None)
    assert exchange.query(
        "SELECT buyer, status FROM trades JOIN trade_prices USING (trade, buyer)"
    ) == [("B", "stands")]
    assert len(exchange.messages("market-data", "trade")) == 1
    assert [metric(each, "reconnections_total") for each in exchange.services.values()] == [0] * 4
