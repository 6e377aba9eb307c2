"""Ways to crash a service, and to meddle with an exchange's topics."""

import asyncio
from contextlib import contextmanager

from confluent_kafka.admin import AdminClient, AlterConfigOpType, ConfigEntry, ConfigResource

from callmarket.streams.connecting.clients import open_producer
from callmarket.streams.log.layout import PARTITIONED, UNPARTITIONED, create_topics
from callmarket.streams.records.batches import Batches
from callmarket.streams.serving.service import Service, ServiceOptions
from callmarket.streams.tasks import cancel_all
from callmarket.streams.topics import full_name


@contextmanager
def running_until_crash(exchange, job, **options):
    """A service that is ready, and that gets no chance to finish its work or save its state."""
    service = Service(job, exchange.settings, ServiceOptions(**options))

    async def spawn():
        return asyncio.create_task(service.run())

    task = exchange.run(spawn())
    try:
        exchange.wait_until(lambda: task.done() or service.why_not_ready() is None)
        if task.done():
            task.result()
        yield service
    finally:
        exchange.run(cancel_all([task]))
    if not task.cancelled():
        task.result()


def write(exchange, topic, records, partition=0):
    """Put keys and values on any topic."""

    async def send():
        async with open_producer(exchange.settings) as producer:
            batches = Batches(producer, full_name(exchange.settings, topic), partition)
            batches.add(records)
            await batches.send()

    exchange.run(send())


def administer(exchange, verb, *arguments):
    """Call librdkafka's admin client, and wait for the outcome."""
    admin = AdminClient({"bootstrap.servers": exchange.settings.kafka})
    for outcome in getattr(admin, verb)(*arguments).values():
        outcome.result()


def metric(service, name, **labels):
    return service.metrics.registry.get_sample_value(f"callmarket_{name}", labels)


def replayed(service):
    return metric(service, "recovery_replayed_records", partition="0")


def configure(exchange, topic, key, value):
    """Change one setting of a topic, and wait until the broker shows it."""
    name = full_name(exchange.settings, topic)
    change = [ConfigEntry(key, value, incremental_operation=AlterConfigOpType.SET)]
    resource = ConfigResource("topic", name, incremental_configs=change)
    administer(exchange, "incremental_alter_configs", [resource])
    admin = AdminClient({"bootstrap.servers": exchange.settings.kafka})

    def shown():
        [described] = admin.describe_configs([ConfigResource("topic", name)]).values()
        return described.result()[key].value

    exchange.wait_until(lambda: shown() == value)


def remake(exchange, *topics):
    """Delete these topics, or all, and run `init`."""
    names = [full_name(exchange.settings, each) for each in topics or PARTITIONED + UNPARTITIONED]
    administer(exchange, "delete_topics", names)
    admin = AdminClient({"bootstrap.servers": exchange.settings.kafka})
    exchange.wait_until(lambda: not set(names) & set(admin.list_topics().topics))
    return exchange.run(create_topics(exchange.settings, None if topics else 1))
