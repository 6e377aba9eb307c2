"""The simulator on a running exchange. It sees its commands' events before it acts again."""

import asyncio
import time

import structlog

from callmarket.marketdata.state import PublisherState
from callmarket.messages.commands import Command
from callmarket.messages.editions import FIRST, UPGRADE_STEP
from callmarket.messages.events import Event, Rejected
from callmarket.simulation.simulator import Simulator
from callmarket.simulation.view import View
from callmarket.streams.clock import now_ms
from callmarket.streams.consuming.following import Position
from callmarket.streams.consuming.observing import observe_for_ever, observe_history
from callmarket.streams.log.layout import edition_if_readable
from callmarket.streams.sending.client import Client, OutcomeUnknown, connect
from callmarket.streams.sending.composing import forgettable
from callmarket.streams.settings import Settings
from callmarket.streams.tasks import alongside
from callmarket.views.contents import Outline, outline_in, whole_in
from callmarket.views.finding import find_starts
from callmarket.views.resuming import position_after

_POLL_S = 0.005
_RETRY_S = 1.0
# After a stall, the market resumes at its pace and does not make up for lost time.
_MAX_BEHIND_S = 0.2

log = structlog.get_logger()


async def trade(
    settings: Settings, product: str, seed: int, rate: float, duration_s: float
) -> None:
    view = View(product)
    async with connect(settings) as client:
        position = await bring_up_to_date(settings, view)
        edition = await edition_if_readable(settings)
        if edition == FIRST:
            advice = f"for mass quotes, {UPGRADE_STEP}, and start this again"
            log.warning("the makers use single orders", edition=edition, advice=advice)
        simulator = Simulator(view, seed, now_ms(), edition)
        await alongside(
            observe_for_ever(settings, simulator.observe, position),
            _take_turns(client, simulator, rate, duration_s),
        )


async def bring_up_to_date(settings: Settings, view: View) -> Position:
    """Fill an empty view, and return the place in `events` that it has reached."""

    def load(views: bytes) -> Outline | PublisherState:
        outline = outline_in(views)
        return whole_in(views) if view.product in outline.digests else outline

    starts = await find_starts(settings, ["events"], load)
    for start in starts.values():
        if isinstance(start.state, PublisherState):
            view.take_over(start.state)
    return await observe_history(settings, view.observe, position_after(starts))


async def _take_turns(client: Client, simulator: Simulator, rate: float, duration_s: float) -> None:
    while not await _send(client, simulator.view, simulator.opening()):
        pass
    log.info("trading", product=simulator.view.product, options=len(simulator.view.options))
    next_turn = time.monotonic()
    end = next_turn + duration_s
    while (now := time.monotonic()) < end:
        next_turn = max(next_turn, now - _MAX_BEHIND_S)
        commands = simulator.renewals(now_ms()) + simulator.fair_values(now_ms())
        while next_turn <= now:
            turn = simulator.turn()
            commands += turn
            next_turn += max(len(turn), 1) / rate
        await _send(client, simulator.view, commands)
        await asyncio.sleep(min(next_turn, end, now + 1) - time.monotonic())


async def _send(client: Client, view: View, commands: list[Command]) -> bool:
    """True once the view shows what the commands did, and false if the exchange is away."""
    answers = await asyncio.gather(
        *map(client.send, map(forgettable, commands)), return_exceptions=True
    )
    for answer in answers:
        if isinstance(answer, OutcomeUnknown):
            log.warning("waiting for the exchange", cause=str(answer))
            await asyncio.sleep(_RETRY_S)
            return False
        if isinstance(answer, BaseException):
            raise answer
        if isinstance(answer, Rejected):
            log.debug("rejected", reason=answer.reason, detail=answer.detail)
    last_seq = max((answer.seq or 0 for answer in answers if isinstance(answer, Event)), default=0)
    while view.last_seq < last_seq:
        await asyncio.sleep(_POLL_S)
    return True
