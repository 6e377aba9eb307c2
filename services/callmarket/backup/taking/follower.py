"""`backup --follow`: a step every so often, with a service's health and metrics."""

import asyncio
import math
from contextlib import suppress
from pathlib import Path

import structlog
from prometheus_client import Gauge

from callmarket.backup.folder.chain import last_number, last_step
from callmarket.backup.folder.writing import sole_writer
from callmarket.backup.taking.step import take_step
from callmarket.errors import AnotherLog, CallmarketError
from callmarket.streams.clock import now_ms
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.monitoring.monitor import monitoring
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import alongside

_RETRY_S = 5.0
# Each heartbeat changes a FIX session, which must not keep a quiet exchange making files.
_FIX_WAIT_MS = 3_600_000
_LAST_STEP_S = 20.0

log = structlog.get_logger()


class Follower:
    def __init__(self, settings: Settings, folder: Path, every_s: float, monitor: str) -> None:
        self.metrics = Metrics()
        self.monitor_url = ""
        self._settings = settings
        self._folder = folder
        self._every_s = every_s
        self._monitor = monitor
        self._stopping = asyncio.Event()
        self._trouble: str | None = "starting"
        self._has_connected = False
        self._steps = 0
        self._whole_at: float = -math.inf
        Gauge(
            "callmarket_backup_age_seconds",
            "Since the backup last lacked no command and no token; +Inf if there is none.",
            registry=self.metrics.registry,
        ).set_function(lambda: (now_ms() - self._whole_at) / 1000)

    def stop(self) -> None:
        """Have `run` take a last step and return."""
        self._stopping.set()

    def why_not_ready(self) -> str | None:
        return self._trouble

    async def run(self) -> None:
        """A failure is an error at the start, and later a wait, unless the log is another."""
        with sole_writer(self._folder):
            if last := last_step(self._folder):
                self._whole_at = last.manifest.tables.at
            async with monitoring(self._monitor, self.metrics, self.why_not_ready) as url:
                self.monitor_url = url
                log.info("following", folder=str(self._folder), monitor=url)
                await alongside(self._cut_short_after_stop(), self._follow())
        log.info("stopped")

    async def _cut_short_after_stop(self) -> None:
        await self._stopping.wait()
        await asyncio.sleep(_LAST_STEP_S)
        raise CallmarketError("stopped before the last step was whole. Earlier ones are unharmed")

    async def _follow(self) -> None:
        while not self._stopping.is_set():
            await self._try_step(_FIX_WAIT_MS)
            pause_s = min(self._every_s, _RETRY_S) if self._trouble else self._every_s
            with suppress(TimeoutError):
                await asyncio.wait_for(self._stopping.wait(), pause_s)
        await self._try_step(fix_wait_ms=0)

    async def _try_step(self, fix_wait_ms: int) -> None:
        try:
            await self._step(fix_wait_ms)
        except CallmarketError as error:
            if isinstance(error, AnotherLog) or not self._has_connected:
                raise
            self._trouble = str(error)
            self.metrics.reconnections.inc()
            log.warning("the backup is falling behind", reason=self._trouble)
        else:
            self._trouble = None

    async def _step(self, fix_wait_ms: int) -> None:
        # Such as a disk that is no longer mounted there.
        if last_number(self._folder) < self._steps:
            raise CallmarketError(f"{self._folder} no longer holds step {self._steps}")
        taken = await take_step(self._settings, self._folder, fix_wait_ms=fix_wait_ms)
        self._has_connected, self._steps = True, taken.last.manifest.number
        if taken.is_new:
            self.metrics.records.labels("commands").inc(taken.records)
            log.info("step written", step=self._steps, commands=taken.records)
        if taken.trouble:
            raise taken.trouble
        self._whole_at = taken.moment
