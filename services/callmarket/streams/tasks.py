"""Running a job together with the background work that it depends on."""

import asyncio
from collections.abc import Coroutine, Iterable
from typing import Any, TypeVar

T = TypeVar("T")


async def alongside(background: Coroutine[Any, Any, None], job: Coroutine[Any, Any, T]) -> T:
    """The job's result. The first failure of either ends both, and is raised as it is."""
    supporting, main = asyncio.create_task(background), asyncio.create_task(job)
    try:
        await asyncio.wait([supporting, main], return_when=asyncio.FIRST_COMPLETED)
        if not main.done():
            supporting.result()
        return await main
    finally:
        await cancel_all([supporting, main])


async def cancel_all(tasks: Iterable[asyncio.Task[Any]]) -> None:
    """Cancel, and wait until each has cleaned up."""
    tasks = list(tasks)
    for task in tasks:
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)
