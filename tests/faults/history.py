"""All that an exchange has stored. Topics are read by librdkafka, not by the code under test."""

import asyncio
import json
import time
from dataclasses import dataclass, field

from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, TopicPartition

from callmarket.ledger.database import open_database
from callmarket.streams.topics import full_name

TABLES = {
    "trades": "product trade seq instrument price quantity buyer buy_order seller sell_order via",
    "futures_legs": "product trade instrument price quantity",
    "reviews": "product trade seq type traded_price price",
    "adjustments": "product trade seq traded_price price",
}


@dataclass
class History:
    # The ids of the commands that Kafka said it had.
    acknowledged: list[str]
    # Each record, with the broker's time.
    commands: list[tuple[bytes, int]]
    topics: dict[str, list[dict]]
    tables: dict[str, list[tuple]]
    # What each FIX client sent and was told.
    views: list = field(default_factory=list)


def read_history(settings, partitions, acknowledged):
    return History(
        acknowledged,
        read_topic(settings, "commands", partitions),
        {
            topic: [json.loads(value) for value, _ in read_topic(settings, topic, partitions)]
            for topic in ("events", "reviews", "market-data")
        },
        asyncio.run(_read_tables(settings)),
    )


def read_topic(settings, topic, partitions, timeout_s=120):
    consumer = Consumer(
        {
            "bootstrap.servers": settings.kafka,
            "group.id": full_name(settings, "checker"),
            "isolation.level": "read_committed",
            "enable.auto.commit": False,
            "enable.partition.eof": True,
            "fetch.wait.max.ms": 10,
            "log_level": 0,
        }
    )
    name, unfinished = full_name(settings, topic), set(range(partitions))
    consumer.assign([TopicPartition(name, each, OFFSET_BEGINNING) for each in unfinished])
    records, deadline = [], time.monotonic() + timeout_s
    while unfinished:
        assert time.monotonic() < deadline, f"{name} could not be read to its end"
        for record in consumer.consume(10_000, 0.05):
            if record.error() is None:
                records.append((record.value(), record.timestamp()[1]))
            elif record.error().code() == KafkaError._PARTITION_EOF:
                unfinished.discard(record.partition())
    consumer.close()
    return records


async def _read_tables(settings):
    async with open_database(settings, timeout_s=None) as database:
        return {
            table: list(map(tuple, await database.fetch(_select(table, columns))))
            for table, columns in TABLES.items()
        }


def _select(table, columns):
    return f"SELECT {', '.join(columns.split())} FROM {table}"
