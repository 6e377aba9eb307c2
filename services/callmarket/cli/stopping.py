"""Ending a job that has no end of its own."""

import asyncio
import signal
from collections.abc import Coroutine
from typing import Any


async def until_signal(job: Coroutine[Any, Any, None]) -> None:
    """SIGINT or SIGTERM cancels the job, which counts as success."""
    task = asyncio.create_task(job)
    for stop in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(stop, task.cancel)
    await asyncio.wait([task])
    if not task.cancelled():
        task.result()
