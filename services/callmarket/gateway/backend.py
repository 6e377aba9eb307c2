"""The servers behind the routes. Those that are away at the start are an error, later a wait."""

import asyncio
import time
from contextlib import aclosing
from functools import cache

import structlog
from prometheus_client import Counter, Gauge

from callmarket.errors import CallmarketError
from callmarket.gateway.access import Access
from callmarket.gateway.action_log import ActionLog
from callmarket.gateway.ledger_check import LedgerCheck
from callmarket.gateway.limits import Limits
from callmarket.gateway.mirror import Mirror
from callmarket.gateway.refusal import Refusal
from callmarket.ledger.pool import Pool
from callmarket.messages.editions import FIRST
from callmarket.status.services import ServiceStatus, service_statuses
from callmarket.streams.log.layout import check_topics, count_partitions, layout_if_readable
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.persisting import persist
from callmarket.streams.sending.client import Client, open_client
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import alongside

_RETRY_S = 1.0
_STATUSES_VALID_S = 2.0

log = structlog.get_logger()


class Backend:
    def __init__(self, settings: Settings, limits: Limits) -> None:
        self.limits = limits
        self.metrics = metrics = Metrics()
        self.access = Access(settings, limits, metrics.reconnections.inc)
        self.mirror = Mirror(settings, metrics, limits.recent_records)
        self.pool = Pool(settings)
        self.ledger_check = LedgerCheck(settings)
        self.action_log = ActionLog(settings)
        self.is_stopping = False
        self._settings = settings
        self._client: Client | None = None
        self._has_reached_kafka = False
        self._statuses: list[ServiceStatus] = []
        self._statuses_at = float("-inf")
        self._asking_statuses = asyncio.Lock()

        registry = metrics.registry
        self.responses = Counter(
            "callmarket_responses", "HTTP responses.", ["status"], registry=registry
        )
        self._responses_with = cache(self.responses.labels)
        self.streams = Gauge("callmarket_streams", "Open streams.", registry=registry)
        self.stalls = Counter("callmarket_stalls", "Slow readers dropped.", registry=registry)
        Gauge(
            "callmarket_tokens_age_seconds", "Since the tokens were read.", registry=registry
        ).set_function(lambda: self.access.age_s)
        metrics.ready.set_function(lambda: self.why_out_of_service() is None)

    def count_response(self, status: int) -> None:
        self._responses_with(status).inc()

    def why_not_ready(self) -> str | None:
        if self.is_stopping:
            return "the gateway is stopping"
        if self._client is None:
            return "the gateway is not connected to Kafka"
        if reason := self.access.why_not_current():
            return reason
        return None if self.mirror.is_current else "the gateway is catching up with the topics"

    def why_out_of_service(self) -> str | None:
        """For `/readyz`. After a failed write commands are still tried, as the next may succeed."""
        failure = self._client and self._client.writer.failure
        cannot_write = f"Kafka did not take the last command ({type(failure).__name__})"
        return self.why_not_ready() or (cannot_write if failure else None)

    def client(self) -> Client:
        if (reason := self.why_not_ready()) or self._client is None:
            raise Refusal(503, "unavailable", f"{reason}; nothing was sent")
        return self._client

    def current_mirror(self) -> Mirror:
        """An old picture of the market is worse than none."""
        if reason := self.why_not_ready():
            raise Refusal(503, "unavailable", reason)
        return self.mirror

    async def statuses(self) -> list[ServiceStatus]:
        """Shared among callers, since asking takes several connections."""
        async with self._asking_statuses:
            if time.monotonic() - self._statuses_at > _STATUSES_VALID_S:
                self._statuses = await service_statuses(self._settings)
                self._statuses_at = time.monotonic()
        return self._statuses

    async def run(self) -> None:
        async with aclosing(self.pool):
            await alongside(
                self.access.follow(),
                persist(
                    self._use_kafka, lambda: self._has_reached_kafka, self.metrics.reconnections.inc
                ),
            )

    async def _use_kafka(self) -> None:
        partitions = await count_partitions(self._settings, "events")
        layout = await layout_if_readable(self._settings)
        edition = layout.edition if layout else FIRST
        async with open_client(self._settings, partitions, edition) as client:
            self._client, self._has_reached_kafka = client, True
            try:
                # So an answer is given only once the caller's next reading will show it.
                await alongside(self._watch_writes(client), self.mirror.follow(client.hear_all))
            finally:
                self._client = None

    async def _watch_writes(self, client: Client) -> None:
        """A load balancer sends no command to a gateway that is not ready, so ask the topic."""
        while True:
            await asyncio.sleep(_RETRY_S)
            if client.writer.failure:
                try:
                    await check_topics(self._settings, ("commands",))
                except CallmarketError as error:
                    log.error("commands cannot be written", reason=str(error))
                else:
                    client.writer.failure = None
