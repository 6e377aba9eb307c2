import json

import pytest
from aiokafka.record.default_records import DefaultRecordBatch, _DefaultRecordBatchBuilderPy

from callmarket.streams.connecting.clients import open_producer
from tests.faults.checker import offline_run
from tests.faults.history import read_topic
from tests.wire_commands import opening, trade


class Latin1(str):
    def encode(self, *_):
        return super().encode("latin-1")


async def send_with_odd_header(settings, records, codec):
    """As a C program may, whose header names are any bytes."""
    async with open_producer(settings, enable_idempotence=False) as producer:
        batch = producer.create_batch()
        batch._builder = _DefaultRecordBatchBuilderPy(2, codec, 0, -1, -1, 0, 100_000)
        for record in records:
            batch.append(key=None, value=record, timestamp=1, headers=[(Latin1("café"), b"")])
        await (await producer.send_batch(batch, f"{settings.prefix}.commands", partition=0))


@pytest.mark.parametrize("codec", [DefaultRecordBatch.CODEC_NONE, DefaultRecordBatch.CODEC_GZIP])
def test_a_header_whose_name_is_not_utf8_changes_nothing(idle_exchange, codec):
    exchange = idle_exchange
    exchange.init()
    exchange.send(opening())
    records = [None, *(json.dumps(each).encode() for each in trade("14"))]
    exchange.run(send_with_odd_header(exchange.settings, records, codec))
    exchange.send(trade("15"))

    exchange.start("matcher")
    exchange.settle()

    assert [each["price"] for each in exchange.messages("events", "trade")] == ["14", "15"]
    commands = read_topic(exchange.settings, "commands", 1)
    assert exchange.messages("events") == offline_run(commands)["events"][1:]
