"""Giving up on commands whose time has run out.

A timer of the event loop's costs as much as a command, so those due at about one time share one.
"""

import asyncio
import math

from callmarket.streams.sending.answers import Outcomes, Pending

_STEP_S = 0.02
_FOR_EVER_S = 1e9


class Alarms:
    def __init__(self) -> None:
        self._by_step: dict[int, tuple[asyncio.TimerHandle, dict[Outcomes, list[Pending]]]] = {}

    def set(
        self, timeout_s: float | None, outcomes: Outcomes, pendings: list[Pending]
    ) -> int | None:
        """Gives the step at which it rings, for `clear`."""
        if timeout_s is None or timeout_s > _FOR_EVER_S:
            return None
        loop = asyncio.get_running_loop()
        step = math.ceil((loop.time() + timeout_s) / _STEP_S)
        if step not in self._by_step:
            self._by_step[step] = loop.call_at(step * _STEP_S, self._ring, step), {}
        self._by_step[step][1][outcomes] = pendings
        return step

    def clear(self, step: int | None, outcomes: Outcomes) -> None:
        if step in self._by_step:
            timer, waiting = self._by_step[step]
            waiting.pop(outcomes, None)
            if not waiting:
                timer.cancel()
                del self._by_step[step]

    def _ring(self, step: int) -> None:
        for pendings in self._by_step.pop(step)[1].values():
            for pending in pendings:
                pending.give_up("no answer came", TimeoutError())
