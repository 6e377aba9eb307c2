"""Waking whoever waits for news."""

import asyncio
from collections.abc import Callable
from contextlib import suppress


class Bell:
    def __init__(self) -> None:
        self._rung = asyncio.Event()

    def ring(self) -> None:
        self._rung.set()
        self._rung = asyncio.Event()

    async def until(self, condition: Callable[[], bool], timeout_s: float | None) -> bool:
        """Look again after each ring. False if the time ran out."""
        with suppress(TimeoutError):
            async with asyncio.timeout(timeout_s):
                while not condition():
                    await self._rung.wait()
        return condition()
