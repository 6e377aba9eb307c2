"""The schedule as a service: learn each session, follow `events`, and send what is due.

It stores nothing, so any number may run. After any failure it starts afresh from the log.
"""

import asyncio
from collections.abc import Callable, Mapping
from contextlib import aclosing, suppress

import structlog
from prometheus_client import Gauge

from callmarket.errors import CallmarketError, Unreachable
from callmarket.messages import events
from callmarket.messages.editions import too_early
from callmarket.messages.wire import encode, type_of
from callmarket.schedule.calendar import Calendar
from callmarket.schedule.duty import OPERATOR
from callmarket.schedule.keeper import Keeper
from callmarket.status.sessions import standings
from callmarket.streams.clock import now_ms
from callmarket.streams.consuming.following import EVENTS, Position, end_of, follow
from callmarket.streams.log.layout import check_topics, edition_in_force
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.monitoring.monitor import monitoring
from callmarket.streams.sending.sender import send_records
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import alongside

# It has the fields that make a late open or close harmless.
_EDITION = 2
_RETRY_S = 1.0
# A sleep is not by the wall clock, which may be set, or run on while the machine is suspended.
_LONGEST_SLEEP_MS = 1000

log = structlog.get_logger()


class Scheduler:
    def __init__(
        self,
        calendars: Mapping[str, Calendar],
        settings: Settings,
        monitor: str,
        clock: Callable[[], int] = now_ms,
    ) -> None:
        self.metrics = Metrics()
        self.monitor_url = ""
        self._stuck = Gauge(
            "callmarket_schedule_stuck",
            "1 while the schedule cannot open or close a product as it should; its log says why.",
            ["product"],
            registry=self.metrics.registry,
        )
        self._calendars = calendars
        self._settings = settings
        self._monitor = monitor
        self._clock = clock
        self._stopping = asyncio.Event()
        self._has_news = asyncio.Event()
        self._has_started = False
        self._outage: str | None = "starting"
        self._troubles: dict[str, str | None] = {}

    def stop(self) -> None:
        self._stopping.set()

    def why_not_ready(self) -> str | None:
        return self._outage

    async def run(self) -> None:
        async with monitoring(self._monitor, self.metrics, self.why_not_ready) as url:
            self.monitor_url = url
            log.info("starting", products=len(self._calendars), monitor=url)
            await alongside(self._through_failures(), self._stopping.wait())
        log.info("stopped")

    async def _through_failures(self) -> None:
        """Kafka is waited for. An exchange that is unfit is an error at the start, then a wait."""
        while True:
            try:
                await self._serve()
            except CallmarketError as error:
                if not (self._has_started or isinstance(error, Unreachable)):
                    raise
                if self._outage != str(error):
                    log.warning("starting afresh", reason=str(error))
                self._outage = str(error)
                self.metrics.reconnections.inc()
                await asyncio.sleep(_RETRY_S)

    async def _serve(self) -> None:
        # Under CreateTime, a late command would carry its sender's idea of the time.
        await check_topics(self._settings, ("commands", "events"))
        if (edition := await edition_in_force(self._settings)) < _EDITION:
            raise CallmarketError(too_early("the schedule", _EDITION, edition))
        # Taken first, so that no event falls between the sessions and what is followed.
        position = await end_of(self._settings, EVENTS)
        found = await standings(self._settings, lambda *_: None)
        states = {each.product: each.state for each in found}
        keepers = {
            product: Keeper(product, calendar, states.get(product))
            for product, calendar in self._calendars.items()
        }
        for keeper in keepers.values():
            if (state := keeper.state) is not None:
                day = state.trade_date and str(state.trade_date)
                log.info("found", product=keeper.product, is_open=state.is_open, trade_date=day)
        self._has_started, self._outage = True, None
        await alongside(self._follow(keepers, position), self._keep_hours(list(keepers.values())))

    async def _follow(self, keepers: Mapping[str, Keeper], position: Position) -> None:
        async with aclosing(follow(self._settings, EVENTS, position)) as followed:
            async for event in followed:
                keeper = keepers.get(event.product or "")
                if keeper is not None and keeper.observe(event):
                    self._has_news.set()
                    if isinstance(event, events.SessionOpened | events.SessionClosed):
                        day, by = str(event.trade_date), event.operator
                        log.info(type_of(event), product=event.product, trade_date=day, by=by)
                elif type(event) is events.Rejected and event.operator == OPERATOR:
                    self.metrics.count_rejections([event])

    async def _keep_hours(self, keepers: list[Keeper]) -> None:
        while True:
            self._has_news.clear()
            now = self._clock()
            due = [command for each in keepers if (command := each.take_command(now))]
            for keeper in keepers:
                self._report(keeper.product, keeper.trouble(now))
            wake_at = min(now + _LONGEST_SLEEP_MS, *(each.duty_at(now).until for each in keepers))
            if due:
                await send_records(self._settings, [(each.product, encode(each)) for each in due])
            with suppress(TimeoutError):
                async with asyncio.timeout((wake_at - self._clock()) / 1000):
                    await self._has_news.wait()

    def _report(self, product: str, trouble: str | None) -> None:
        self._stuck.labels(product).set(trouble is not None)
        if trouble is not None and trouble != self._troubles.get(product):
            log.warning("stuck", product=product, reason=trouble)
        self._troubles[product] = trouble
