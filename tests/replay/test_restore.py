"""The steps in docs/backup.md for computing the output topics again."""

from confluent_kafka.admin import AdminClient

from callmarket.ledger.rebuild import rebuild
from callmarket.replay.audit.auditor import audit
from callmarket.streams.log.layout import PARTITIONED
from callmarket.streams.monitoring.progress import unwatched
from callmarket.streams.topics import SERVICES_WITH_SNAPSHOTS, full_name
from tests.streams.rigging import administer, write
from tests.wire_commands import cross, opening, trade


async def test_commands_alone_bring_back_the_same_history_without_a_forgery(exchange):
    settings = exchange.settings
    exchange.send([*opening(cross_hold_ms=20, cross_expose_ms=20), *trade("20"), cross(10, "14")])
    exchange.wait_for("events", "cross_completed")
    exchange.settle()
    exchange.stop()
    history = exchange.records("events"), exchange.records("reviews")
    write(exchange, "events", [(b"NQ", b"forged")])

    topics = [full_name(settings, each) for each in PARTITIONED if each != "commands"]
    groups = [full_name(settings, each) for each in SERVICES_WITH_SNAPSHOTS]
    administer(exchange, "delete_consumer_groups", groups)
    administer(exchange, "delete_topics", topics)
    admin = AdminClient({"bootstrap.servers": settings.kafka})
    exchange.wait_until(lambda: admin.list_topics().topics.keys().isdisjoint(topics))
    exchange.init()
    await rebuild(settings, unwatched)
    exchange.start()
    exchange.settle()

    assert (exchange.records("events"), exchange.records("reviews")) == history
    assert len(exchange.messages("market-data", "trade")) == 4
    counts = {each.source: (each.agree, each.behind) for each in await audit(settings)}
    assert (counts["trades table"], counts["adjustments table"]) == ((4, 0), (1, 0))
