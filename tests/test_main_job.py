"""Commands through real Kafka to fills, and adjustments in Postgres."""

import json
import time
from decimal import Decimal

import confluent_kafka

from tests.wire_commands import cross, opening, order, trade


def test_cross_completes_on_a_quiet_market_and_its_adjustment_reaches_postgres(exchange):
    exchange.send([*opening(cross_hold_ms=600, cross_expose_ms=400), cross(100, "20")])

    exchange.wait_for("events", "cross_completed")
    exchange.settle()

    [entered] = exchange.messages("events", "cross_entered")
    trades = exchange.messages("events", "trade")
    assert [(t["via"], t["quantity"], t["price"], t["at"] - entered["at"]) for t in trades] == [
        ("cross_priority", 50, "20", 600),
        ("cross_share", 30, "20", 600),
        ("cross_final", 20, "20", 1000),
    ]
    assert [(r["type"], r["trade"], r["price"]) for r in exchange.messages("reviews")] == [
        ("trade_adjusted", number, "18.25") for number in (1, 2, 3)
    ]
    assert exchange.query("SELECT trade, traded_price, price FROM adjustments ORDER BY trade") == [
        (number, Decimal(20), Decimal("18.25")) for number in (1, 2, 3)
    ]
    assert exchange.query("SELECT sum(quantity) FROM trades WHERE price = 20") == [(100,)]


def test_restarted_services_carry_on_where_they_were(exchange):
    exchange.send([*opening(), order("A", "sell", 10, "14"), order("B", "buy", 4, "14", id="b")])
    exchange.settle()
    exchange.stop()
    exchange.send([order("B", "buy", 4, "14", id="b"), order("C", "buy", 9, "14")])
    exchange.start()
    exchange.settle()

    events = exchange.messages("events")
    assert [event["seq"] for event in events] == list(range(1, len(events) + 1))
    assert [event["reason"] for event in events if event["type"] == "rejected"] == ["duplicate_id"]
    assert exchange.query("SELECT trade, buyer, quantity, status FROM trade_prices ORDER BY 1") == [
        (1, "B", 4, "stands"),
        (2, "C", 6, "stands"),
    ]


def test_invalid_record_is_rejected_and_the_next_command_is_served(exchange):
    exchange.send([*opening(), b"{oops", order("A", "sell", 1, "14.1"), *trade("14")])
    exchange.settle()

    assert [(e["reason"], e["detail"]) for e in exchange.messages("events", "rejected")] == [
        ("malformed", "the record stops being JSON at character 2; send one JSON object"),
        ("bad_price", "price 14.1 is not on the 0.25 tick; the nearest are 14 and 14.25"),
    ]
    assert exchange.query("SELECT buyer, seller FROM trades") == [("B", "A")]


def test_librdkafka_sends_a_command_and_reads_its_trade(idle_exchange):
    idle_exchange.init(partitions=3)
    idle_exchange.start("matcher")
    settings = idle_exchange.settings
    servers = {"bootstrap.servers": settings.kafka}
    producer = confluent_kafka.Producer(
        servers
        | {"partitioner": "murmur2_random", "compression.type": "zstd", "enable.idempotence": True}
    )
    for command in [*opening(), *trade("14", quantity=7)]:
        producer.produce(f"{settings.prefix}.commands", json.dumps(command), key="NQ")
    assert producer.flush(60) == 0

    consumer = confluent_kafka.Consumer(
        servers
        | {"group.id": settings.prefix, "auto.offset.reset": "earliest"}
        | {"isolation.level": "read_committed"}
    )
    consumer.subscribe([f"{settings.prefix}.events"])
    event, deadline = {}, time.monotonic() + 60
    try:
        while event.get("type") != "trade" and time.monotonic() < deadline:
            if record := consumer.poll(0.5):
                event = json.loads(record.value())
    finally:
        consumer.close()

    assert record.key() == b"NQ"
    assert (event["buyer"], event["seller"], event["quantity"], event["price"]) == (
        "B",
        "A",
        7,
        "14",
    )
