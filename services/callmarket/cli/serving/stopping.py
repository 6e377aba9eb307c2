"""Ending a job that has no end of its own."""

import asyncio
import signal
from collections.abc import Callable, Coroutine
from typing import Any, Protocol

import structlog

from callmarket.cli.running import run_async
from callmarket.streams.connecting.tuning import tune_process


class Stoppable(Protocol):
    async def run(self) -> None: ...
    def stop(self) -> None: ...


def serve(name: str, service: Stoppable) -> None:
    """SIGINT or SIGTERM asks the service to finish what it is doing."""

    async def run() -> None:
        _on_signal(service.stop)
        await service.run()

    structlog.contextvars.bind_contextvars(service=name)
    tune_process()
    run_async(run())


async def until_signal(job: Coroutine[Any, Any, None]) -> None:
    """SIGINT or SIGTERM cancels the job, which counts as success."""
    task = asyncio.create_task(job)
    _on_signal(task.cancel)
    await asyncio.wait([task])
    if not task.cancelled():
        task.result()


def _on_signal(stop: Callable[[], object]) -> None:
    for each in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(each, stop)
