import socket
from urllib.parse import urlsplit

from prometheus_client.parser import text_string_to_metric_families

from callmarket.stages.jobs import JOBS
from callmarket.streams.records.reader import Reader
from tests.streams.endpoints import get
from tests.wire_commands import opening, order, trade


def scraped(service):
    families = text_string_to_metric_families(get(f"{service.monitor_url}/metrics")[1])
    return {
        (sample.name.removeprefix("callmarket_"), *sample.labels.values()): sample.value
        for family in families
        for sample in family.samples
    }


def test_every_service_tells_its_health_readiness_and_metrics_on_loopback(exchange):
    exchange.send([*opening(), *trade("14"), order("A", "buy", 0, "14")])
    exchange.settle()

    for name, service in exchange.services.items():
        url, topic = service.monitor_url, JOBS[name].inputs[0]
        assert url.startswith("http://127.0.0.1:")
        with socket.create_connection(("127.0.0.1", urlsplit(url).port)) as stranger:
            stranger.sendall(b"\x16\x03not HTTP\r\n\r\n")
        assert get(f"{url}/healthz") == get(f"{url}/readyz") == (200, "ok\n")
        assert get(f"{url}/") == (404, "try /healthz, /readyz or /metrics\n")
        exchange.wait_until(lambda s=service, t=topic: scraped(s)["lag_offsets", "0", t] == 0)
        metrics = scraped(service)
        assert metrics["ready",] == metrics["partitions",] == 1
        assert metrics["records_total", topic] == (10 if name == "matcher" else 11)
        assert metrics["commit_seconds_count",] > 0
        assert metrics["recovery_seconds", "0"] > 0
    assert scraped(exchange.services["matcher"])["rejections_total", "bad_quantity"] == 1


def test_the_ledger_does_not_blame_postgres_when_kafka_is_silent(idle_exchange, monkeypatch):
    async def time_out(_):
        raise TimeoutError

    idle_exchange.init()
    idle_exchange.start("ledger")
    monkeypatch.setattr(Reader, "require_broker", time_out)
    url, answers = f"{idle_exchange.services['ledger'].monitor_url}/readyz", []

    idle_exchange.wait_until(lambda: answers.append(get(url)) or "in time" in answers[-1][1])

    assert answers[-1] == (503, f"Kafka at {idle_exchange.settings.kafka} did not answer in time\n")
