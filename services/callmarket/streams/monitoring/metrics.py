"""What a service tells Prometheus."""

from collections.abc import Sequence

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector

from callmarket.messages.events import Rejected
from callmarket.streams.records.reader import Reader

_SECONDS = (0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10)


class Metrics:
    def __init__(self) -> None:
        self.registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        self.ready = Gauge("callmarket_ready", "1 if ready, as /readyz says.", registry=registry)
        self.partitions = Gauge(
            "callmarket_partitions", "Partitions owned; 0 on a standby.", registry=registry
        )
        self.partitions_expected = Gauge(
            "callmarket_partitions_expected", "Partitions that the exchange has.", registry=registry
        )
        self.lag = Gauge(
            "callmarket_lag_offsets",
            "Offsets of an input that have yet to be read, or that an open transaction hides.",
            ["topic", "partition"],
            registry=registry,
        )
        self.standby_lag = Gauge(
            "callmarket_standby_lag_offsets",
            "Offsets that a standby has yet to follow. Absent while it has no state.",
            ["topic", "partition"],
            registry=registry,
        )
        self.session_timeout_seconds = Gauge(
            "callmarket_session_timeout_seconds",
            "The silence after which this process is replaced, as the broker has allowed it.",
            registry=registry,
        )
        self.stalled_seconds = Gauge(
            "callmarket_stalled_seconds",
            "For how long one open transaction has kept records of an input from being read.",
            ["topic", "partition"],
            registry=registry,
        )
        self.clock_ahead_seconds = Gauge(
            "callmarket_clock_ahead_seconds",
            "How far a product's clock is ahead of this machine's.",
            ["product"],
            registry=registry,
        )
        self.session_open_seconds = Gauge(
            "callmarket_session_open_seconds",
            "For how long a product's session has been open; 0 while it is closed.",
            ["product"],
            registry=registry,
        )
        self.product_failed = Gauge(
            "callmarket_product_failed",
            "1 from when a command sets off a bug until its product is resumed.",
            ["product"],
            registry=registry,
        )
        self.foreign_records = Gauge(
            "callmarket_foreign_records",
            "Records that another program wrote to a topic, and that were passed over.",
            ["topic"],
            registry=registry,
        )
        self.records = Counter(
            "callmarket_records", "Input records applied.", ["topic"], registry=registry
        )
        self.rejections = Counter(
            "callmarket_rejections", "Commands rejected.", ["reason"], registry=registry
        )
        self.reconnections = Counter(
            "callmarket_reconnections", "Fresh starts after a failure.", registry=registry
        )
        self.commit_seconds = Histogram(
            "callmarket_commit_seconds", "Time to commit.", buckets=_SECONDS, registry=registry
        )
        self.snapshot_pause_seconds = Histogram(
            "callmarket_snapshot_pause_seconds",
            "Time for which a snapshot held up its partition.",
            buckets=_SECONDS,
            registry=registry,
        )
        self.recovery_seconds = Gauge(
            "callmarket_recovery_seconds",
            "Time that the last takeover took.",
            ["partition"],
            registry=registry,
        )
        self.replayed = Gauge(
            "callmarket_recovery_replayed_records",
            "Records that the last takeover applied again.",
            ["partition"],
            registry=registry,
        )

    def note_read(self, reader: Reader, records: int, read_ahead: int = 0) -> None:
        """`read_ahead` offsets have been read since these records, and are yet to be dealt with."""
        self.records.labels(reader.topic).inc(records)
        lag = read_ahead + reader.lag + reader.held_back
        self.lag.labels(reader.topic, reader.partition).set(lag)
        self.stalled_seconds.labels(reader.topic, reader.partition).set(reader.stalled_s())

    def count_rejections(self, messages: Sequence[object]) -> None:
        if Rejected in map(type, messages):
            reasons = [each.reason for each in messages if type(each) is Rejected]
            for reason in set(reasons):
                self.rejections.labels(reason).inc(reasons.count(reason))
