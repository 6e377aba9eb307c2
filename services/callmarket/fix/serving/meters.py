"""What the FIX service tells Prometheus, besides what every service does."""

from prometheus_client import Counter, Gauge

from callmarket.streams.monitoring.metrics import Metrics


class Meters(Metrics):
    def __init__(self) -> None:
        super().__init__()
        registry = self.registry
        self.sessions = Gauge("callmarket_fix_sessions", "Sessions logged on.", registry=registry)
        self.unanswered = Gauge(
            "callmarket_fix_unanswered_commands", "Commands with no answer yet.", registry=registry
        )
        self.messages = Counter(
            "callmarket_fix_messages", "Messages stored.", ["direction"], registry=registry
        )
        self.logons_refused = Counter(
            "callmarket_fix_logons_refused",
            "Connections turned away.",
            ["reason"],
            registry=registry,
        )
        self.disconnects = Counter(
            "callmarket_fix_disconnects",
            "Sessions' connections ended.",
            ["reason"],
            registry=registry,
        )
