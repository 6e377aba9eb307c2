"""A long-running service: it works on whichever partitions its group gives it.

There is one answer to every failure of a server. All clients and all state are dropped, and the
service joins its group afresh. So a former owner never fences the present one by retrying.
"""

import asyncio
import gc
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

import structlog

from callmarket.errors import CallmarketError, Unreachable
from callmarket.streams.log.layout import UnfitTopic, check_topics
from callmarket.streams.monitoring.metrics import Metrics
from callmarket.streams.monitoring.monitor import monitoring
from callmarket.streams.serving.lease import Lease
from callmarket.streams.serving.membership import Membership, join_group
from callmarket.streams.serving.runner import run_stage
from callmarket.streams.serving.stage import Stage
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import alongside, cancel_all
from callmarket.streams.topics import full_name, snapshot_topic

_RETRY_S = 1.0
_CHECK_S = 0.05
_LEAVE_S = 2.0

log = structlog.get_logger()


@dataclass(frozen=True)
class Job:
    name: str
    # The group divides the partitions of the first, and the others go with them.
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    work: Callable[[Lease], Awaitable[None]]
    # Run before each joining, so that a process which cannot work takes no partitions.
    prepare: Callable[[Settings], Awaitable[None]] | None = None


@dataclass(frozen=True)
class ServiceOptions:
    monitor: str = "127.0.0.1:0"
    session_timeout_ms: int = 7000
    snapshot_every: int = 100_000


def job_of(kind: type[Stage]) -> Job:
    outputs = (kind.output, snapshot_topic(kind.name))
    return Job(kind.name, kind.inputs, outputs, partial(run_stage, kind))


class Service:
    def __init__(self, job: Job, settings: Settings, options: ServiceOptions) -> None:
        self.metrics = Metrics()
        self.monitor_url = ""
        self._job = job
        self._settings = settings
        self._options = options
        self._group = full_name(settings, job.name)
        self._stopping = asyncio.Event()
        self._has_connected = False
        self._trouble: str | None = "starting"
        self._workers: dict[asyncio.Task[None], Lease] = {}

    def stop(self) -> None:
        """Have `run` finish the present batches and return."""
        self._stopping.set()

    def why_not_ready(self) -> str | None:
        recovering = [each.partition for each in self._workers.values() if not each.is_recovered]
        return self._trouble or (f"recovering partitions {recovering}" if recovering else None)

    async def run(self) -> None:
        """A server that is away, or a wrong setting, is an error at the start, and later a wait."""
        async with monitoring(self._options.monitor, self.metrics, self.why_not_ready) as url:
            self.monitor_url = url
            while not self._stopping.is_set():
                try:
                    await alongside(self._cut_short_after_stop(), self._serve_until_failure())
                except (Unreachable, UnfitTopic) as error:
                    if self._stopping.is_set():
                        break
                    if not self._has_connected:
                        raise
                    await self._pause_after(error)
        log.info("stopped")

    async def _cut_short_after_stop(self) -> None:
        """Once no batch is left to finish, a server that is silent is not worth waiting for."""
        await self._stopping.wait()
        while self._workers:
            await asyncio.sleep(_CHECK_S)
        await asyncio.sleep(_LEAVE_S)
        raise Unreachable("the servers did not answer before the stop")

    async def _pause_after(self, error: CallmarketError) -> None:
        self._trouble = str(error)
        self.metrics.reconnections.inc()
        log.warning("starting afresh", reason=self._trouble)
        with suppress(TimeoutError):
            await asyncio.wait_for(self._stopping.wait(), _RETRY_S)

    async def _serve_until_failure(self) -> None:
        job, timeout_ms = self._job, self._options.session_timeout_ms
        partitions = await check_topics(self._settings, job.inputs + job.outputs)
        self.metrics.partitions_expected.set(partitions)
        if job.prepare is not None:
            await job.prepare(self._settings)
        self._has_connected = True
        log.info("joining", group=self._group, monitor=self.monitor_url)
        async with join_group(self._settings, self._group, job.inputs[0], timeout_ms) as membership:
            try:
                await alongside(membership.keep_alive(), self._follow(membership, partitions))
            finally:
                self._trouble = "disconnected"
                await cancel_all(self._workers)
                self._forget(list(self._workers))

    async def _follow(self, membership: Membership, partitions: int) -> None:
        """Work goes on while the group is deciding, since most owners keep their partitions."""
        while self._workers or not self._stopping.is_set():
            owned = set() if self._stopping.is_set() else membership.owned
            if owned is not None:
                self._end_all_but(owned)
                self._collect_finished()
                for partition in sorted(
                    owned - {each.partition for each in self._workers.values()}
                ):
                    self._begin(partition, partitions, membership)
                self._trouble = "stopping" if self._stopping.is_set() else None
            await asyncio.sleep(_CHECK_S)

    def _end_all_but(self, owned: set[int]) -> None:
        for worker, lease in self._workers.items():
            if lease.partition not in owned and not lease.has_ended:
                lease.has_ended = True
                if not lease.is_recovered:
                    worker.cancel()

    def _collect_finished(self) -> None:
        finished = [worker for worker in self._workers if worker.done()]
        for worker in finished:
            error = None if worker.cancelled() else worker.exception()
            lease = self._workers[worker]
            # An owner on its way out may well have been fenced by the next.
            if error and not (lease.has_ended and isinstance(error, Unreachable)):
                raise error
            log.info("released", partition=lease.partition, was_cut_short=error is not None)
        self._forget(finished)

    def _forget(self, workers: list[asyncio.Task[None]]) -> None:
        for worker in workers:
            self._workers.pop(worker).withdraw_metrics()
        self.metrics.partitions.set(len(self._workers))

    def _begin(self, partition: int, partitions: int, membership: Membership) -> None:
        if partition >= partitions:
            raise CallmarketError(
                f"{full_name(self._settings, self._job.inputs[0])} has grown past the {partitions}"
                " partitions that it was created with: products would move away from their history"
            )
        lease = Lease(
            self._settings,
            self._group,
            partition,
            partitions,
            self._options.snapshot_every,
            self.metrics,
            membership.consumer,
        )
        if not self._workers:
            # A dropped book is a ring of references, and services make full collections rare.
            gc.collect()
        self._workers[asyncio.create_task(self._work(lease))] = lease
        self.metrics.partitions.set(len(self._workers))

    async def _work(self, lease: Lease) -> None:
        structlog.contextvars.bind_contextvars(partition=lease.partition)
        await self._job.work(lease)
