"""Closing aiokafka's clients when the broker is away.

Their own closing can wait for ever, swallows its caller's cancellation, and if it is cut short
leaves tasks behind that go on sending: a heartbeat would keep a dead member in its group.
"""

import asyncio
from collections.abc import Awaitable
from typing import Any

_CLOSE_S = 2.0


async def close_consumer(consumer: Any) -> None:
    try:
        await _give_up_after(consumer.stop())
    finally:
        routines = ("_coordination_task", "_heartbeat_task", "_commit_refresh_task")
        tasks = [getattr(consumer._coordinator, name, None) for name in routines]
        if fetcher := consumer._fetcher:
            tasks += [fetcher._fetch_task, *fetcher._pending_tasks]
        try:
            await _end(tasks)
        finally:
            await close_client(consumer._client)


async def close_producer(producer: Any) -> None:
    """Callers await what they send, so whatever is still unsent here has been given up."""
    try:
        await _give_up_after(producer.stop())
    finally:
        try:
            await _end([producer._sender.sender_task])
        finally:
            await close_client(producer.client)


async def close_client(client: Any) -> None:
    await _give_up_after(client.close())


async def _end(tasks: list[asyncio.Task[None] | None]) -> None:
    """Some of them answer the first cancellation by waiting."""
    while [task for task in tasks if task is not None and task.cancel()]:
        await asyncio.sleep(0)


async def _give_up_after(closing: Awaitable[None]) -> None:
    """Unlike `asyncio.timeout`, this does not wait for a cancellation that may be ignored."""
    task = asyncio.ensure_future(closing)
    task.add_done_callback(lambda done: done.cancelled() or done.exception())
    try:
        await asyncio.wait([task], timeout=_CLOSE_S)
    finally:
        task.cancel()
