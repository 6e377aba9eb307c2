"""Keeping something in memory up to date with `events`."""

from collections.abc import Callable
from contextlib import aclosing

import structlog

from callmarket.errors import Unreachable
from callmarket.messages.events import Event
from callmarket.streams.consuming.following import EVENTS, Position, follow, keep_following
from callmarket.streams.settings import Settings

Observer = Callable[[Event], None]

log = structlog.get_logger()


async def observe_history(
    settings: Settings, observer: Observer, position: Position | None = None
) -> Position:
    """Show the observer every event so far, or those after a position. Returns where that ended."""
    position = Position() if position is None else position
    async with aclosing(follow(settings, EVENTS, position, forever=False)) as events:
        async for event in events:
            observer(event)
    return position


async def observe_for_ever(settings: Settings, observer: Observer, position: Position) -> None:
    def warn(error: Unreachable) -> None:
        log.warning("waiting for Kafka", cause=str(error))

    async with aclosing(keep_following(settings, EVENTS, position, warn)) as events:
        async for event in events:
            observer(event)
