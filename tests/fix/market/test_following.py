"""The feed on Kafka."""

import asyncio

from aiokafka import AIOKafkaProducer

from callmarket.fix.serving.public import PublicFeed
from callmarket.marketdata import publisher
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.tasks import alongside
from callmarket.streams.topics import full_name
from tests.fix.market.floor import Screen
from tests.wire_commands import opening, order


async def started(exchange, metrics):
    feed = PublicFeed(exchange.settings, metrics)

    async def until_current():
        while not feed.is_current:
            await asyncio.sleep(0.01)

    await alongside(feed.follow(), until_current())
    return Screen(feed)


async def test_a_feed_starts_from_the_last_pictures_and_a_damaged_record_costs_one_product(
    exchange, monkeypatch
):
    monkeypatch.setattr(publisher, "ROUND_UPDATES", 30)
    exchange.send([*opening("ES"), *opening(), *[order("A", "sell", 1, "15") for _ in range(200)]])
    exchange.settle()
    metrics, book = Metrics(), "35=W|262=v|55=CALL|268=1|269=1|270=15|271=200|336=NQ|"

    assert (await started(exchange, metrics)).watch("CALL", product="NQ") == [book]
    read = metrics.registry.get_sample_value("callmarket_records_total", {"topic": "market-data"})
    assert read <= 32

    async with AIOKafkaProducer(bootstrap_servers=exchange.settings.kafka) as forger:
        await forger.send_and_wait(full_name(exchange.settings, "market-data"), b"junk", b"ES")
    screen = await started(exchange, metrics)

    assert screen.watch("CALL", product="NQ") == [book]
    assert "withheld" in screen.watch("CALL", id="es", product="ES")[0]
