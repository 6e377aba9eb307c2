"""Our own processes take records in bulk, and must get what aiokafka alone would give."""

import pytest
from aiokafka import TopicPartition
from aiokafka.consumer import fetcher
from aiokafka.errors import CorruptRecordException
from aiokafka.producer.message_accumulator import BatchBuilder
from aiokafka.record.memory_records import MemoryRecords

from callmarket.streams.connecting.clients import open_consumer, open_producer
from callmarket.streams.connecting.unpacking import BulkRecords, BulkResult
from callmarket.streams.consuming.scan import end_offsets
from callmarket.streams.records.batches import Batches
from callmarket.streams.records.reader import open_reader
from tests.streams.test_headers import send_with_odd_header


def take_in_bulk(monkeypatch):
    monkeypatch.setattr(fetcher, "PartitionRecords", BulkRecords)
    monkeypatch.setattr(fetcher, "FetchResult", BulkResult)


async def write_tangled_transactions(settings, topic):
    async def write(producer, *values):
        batches = Batches(producer, topic, 0)
        batches.add((None, value.encode() * 400) for value in values)
        await batches.send()

    async with (
        open_producer(settings, transactional_id=f"{topic}.1") as first,
        open_producer(settings, transactional_id=f"{topic}.2") as second,
        open_producer(settings) as plain,
    ):
        await first.begin_transaction()
        await second.begin_transaction()
        await write(first, *"XYZ")
        await write(second, *"abc")
        await write(plain, *"d")
        await write(first, *"W")
        await first.abort_transaction()
        await first.begin_transaction()
        await write(first, *"efgh")
        await second.commit_transaction()
        await first.commit_transaction()
        await second.begin_transaction()
        await write(second, *"V")
        await second.abort_transaction()
    return 13 + 4


async def readings(settings, topic, end, isolation):
    """From each offset and in steps of each size: the records, and the position after each step."""
    partition, found = TopicPartition(topic, 0), {}
    async with open_consumer(settings, isolation_level=isolation, fetch_max_wait_ms=1) as consumer:
        consumer.assign([partition])
        for start in range(end):
            for most in (1, 3, None):
                consumer.seek(partition, start)
                steps = found[start, most] = []
                while await consumer.position(partition) < end:
                    fetched = await consumer.getmany(timeout_ms=5, max_records=most)
                    if records := [(r.offset, r.value[:1]) for r in fetched.get(partition, [])]:
                        steps.append((records, await consumer.position(partition)))
    return found


@pytest.mark.parametrize(
    ("isolation", "whole"),
    [("read_committed", b"abcdefgh"), ("read_uncommitted", b"XYZabcdWefghV")],
)
def test_every_step_from_every_offset_is_the_same(idle_exchange, monkeypatch, isolation, whole):
    exchange, settings = idle_exchange, idle_exchange.settings
    exchange.init()
    topic = f"{settings.prefix}.reviews"
    end = exchange.run(write_tangled_transactions(settings, topic))
    exchange.wait_until(lambda: exchange.run(end_offsets(settings, "reviews"))[0] == end)
    expected = exchange.run(readings(settings, topic, end, isolation))

    take_in_bulk(monkeypatch)

    assert exchange.run(readings(settings, topic, end, isolation)) == expected
    assert b"".join(value for step, _ in expected[0, 3] for _, value in step) == whole


async def test_records_before_one_that_cannot_be_parsed_are_not_lost(idle_exchange, monkeypatch):
    idle_exchange.init()
    settings = idle_exchange.settings
    async with open_producer(settings) as producer:
        await producer.send_and_wait(f"{settings.prefix}.commands", b"before", partition=0)
    await send_with_odd_header(settings, [b"odd", b"after"], 0)
    take_in_bulk(monkeypatch)

    values = []
    async with open_reader(settings, "commands", 0) as reader:
        await reader.start_at(0)
        while record := await reader.next_before(reader.end_at_start):
            values.append(record.value)

    assert values[1:] == [b"before", b"odd", b"after"]


def test_a_damaged_batch_is_an_error():
    batch = BatchBuilder(1000, compression_type=0)
    batch.append(key=None, value=b"price", timestamp=1)
    damaged = MemoryRecords(bytes(batch._build()).replace(b"price", b"prize"))
    records = BulkRecords("T", damaged, [], 0, None, None, True, fetcher.READ_COMMITTED)

    with pytest.raises(CorruptRecordException):
        records.take(1)
