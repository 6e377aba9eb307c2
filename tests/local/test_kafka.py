"""aiokafka's own tests stop at Kafka 2.8, so these prove what the services need of this broker."""

import pytest
from aiokafka import AIOKafkaConsumer, AIOKafkaProducer, TopicPartition
from aiokafka.errors import KafkaError, ProducerFenced

from callmarket.local import LocalStack
from callmarket.local.errors import LocalStackError
from tests.local.clients import create_topic, read_committed, write


@pytest.mark.parametrize(("options", "cause"), [("-Xms2m  -Xmx1m", "heap"), ("-Xfoo", "-Xfoo")])
def test_the_users_jvm_options_win_and_a_bad_one_is_named(tmp_path, monkeypatch, options, cause):
    monkeypatch.setenv("CALLMARKET_JVM_OPTIONS", options)

    with pytest.raises(LocalStackError, match=cause), LocalStack(tmp_path):
        pass


async def test_records_and_position_commit_or_abort_together(own_stack):
    kafka, source = own_stack.kafka, TopicPartition("atomic", 0)
    await create_topic(kafka, "atomic")
    async with AIOKafkaProducer(bootstrap_servers=kafka, transactional_id="atomic") as producer:
        async with producer.transaction():
            await producer.send_and_wait("atomic", b"committed")
            await producer.send_offsets_to_transaction({source: 7}, "readers")
        await producer.begin_transaction()
        await producer.send_and_wait("atomic", b"aborted")
        await producer.send_offsets_to_transaction({source: 8}, "readers")
        await producer.abort_transaction()
    await write(kafka, "atomic", b"last")

    assert await read_committed(kafka, "atomic", 2) == [b"committed", b"last"]
    async with AIOKafkaConsumer(bootstrap_servers=kafka, group_id="readers") as consumer:
        assert await consumer.committed(source) == 7


async def test_a_new_producer_fences_the_old_and_aborts_its_transaction(own_stack):
    kafka = own_stack.kafka
    await create_topic(kafka, "fenced")
    async with AIOKafkaProducer(bootstrap_servers=kafka, transactional_id="owner") as old:
        await old.begin_transaction()
        await old.send_and_wait("fenced", b"old")
        async with AIOKafkaProducer(bootstrap_servers=kafka, transactional_id="owner") as new:
            with pytest.raises(ProducerFenced):
                await old.commit_transaction()
            async with new.transaction():
                await new.send_and_wait("fenced", b"new")

    assert await read_committed(kafka, "fenced", 1) == [b"new"]


@pytest.mark.parametrize("codec", ["gzip", "lz4", "snappy", "zstd"])
async def test_the_broker_has_the_jars_for_every_codec(own_stack, codec):
    await create_topic(own_stack.kafka, codec)
    await write(own_stack.kafka, codec, b"x" * 1000, compression_type=codec)
    assert await read_committed(own_stack.kafka, codec, 1) == [b"x" * 1000]


async def test_an_extra_listener_can_demand_a_password(own_stack):
    secure = own_stack.brokers[0].address("SECURE")
    ann = {"security_protocol": "SASL_PLAINTEXT", "sasl_plain_username": "ann"}
    await create_topic(own_stack.kafka, "guarded")
    with pytest.raises(KafkaError):
        await write(secure, "guarded", b"refused", sasl_plain_password="wrong", **ann)
    await write(secure, "guarded", b"admitted", sasl_plain_password="se\\same", **ann)
    assert await read_committed(own_stack.kafka, "guarded", 1) == [b"admitted"]
