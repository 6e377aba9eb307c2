"""The private names that `tuning` and `closing` rely on. Were one renamed, they would go quiet."""

import asyncio
import inspect

from aiokafka.consumer import fetcher
from aiokafka.producer import sender
from aiokafka.producer.message_accumulator import BatchBuilder
from aiokafka.record._crecords import default_records
from aiokafka.record.default_records import DefaultRecord
from aiokafka.record.memory_records import MemoryRecords

from callmarket.streams.connecting.clients import open_consumer, open_producer
from callmarket.streams.records.marks import Record


def test_what_tuning_replaces_is_what_aiokafka_uses():
    assert "return BACKOFF_OVERRIDE" in inspect.getsource(sender.AddPartitionsToTxnHandler)
    for name in ("PartitionRecords", "FetchResult"):
        assert f" = {name}(" in inspect.getsource(fetcher.Fetcher)


def test_the_compiled_parser_unpacks_with_the_function_that_tuning_replaces(monkeypatch):
    unpacked = []
    monkeypatch.setattr(default_records, "gzip_decode", lambda packed: unpacked.append(1) or b"")
    batch = BatchBuilder(10_000, compression_type=1)
    batch.append(key=None, value=b" " * 1000, timestamp=1)
    iter(MemoryRecords(bytes(batch._build())).next_batch())
    assert unpacked == [1]


async def test_closing_ends_every_task_of_a_client_that_will_not_stop(idle_exchange, monkeypatch):
    async def give_up_at_once():
        pass

    idle_exchange.init()
    settings, before = idle_exchange.settings, asyncio.all_tasks()
    async with (
        open_consumer(settings, group_id=settings.prefix, auto_offset_reset="latest") as consumer,
        open_producer(settings) as producer,
    ):
        consumer.subscribe([f"{settings.prefix}.commands"])
        while not consumer._fetcher._pending_tasks or not consumer.assignment():
            await consumer.getmany(timeout_ms=20)
        for routine in ("_coordination_task", "_heartbeat_task", "_commit_refresh_task"):
            assert isinstance(getattr(consumer._coordinator, routine), asyncio.Task)
        for client in (consumer, producer):
            monkeypatch.setattr(client, "stop", give_up_at_once)

    left = asyncio.all_tasks() - before
    assert not left or not (await asyncio.wait(left, timeout=30))[1]
    # Or else each would warn, when collected, that it was never stopped.
    consumer._closed = producer._closed = True


def test_a_record_as_parsed_has_all_that_is_asked_of_one():
    """A service's own process does not copy it into a ConsumerRecord, and tests here mostly do."""
    asked = [name for name in vars(Record) if not name.startswith("_")]
    assert "headers" in asked
    assert [name for name in asked if not hasattr(DefaultRecord, name)] == []
