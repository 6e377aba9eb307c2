"""Listing and pricing on a running exchange."""

import asyncio
from collections.abc import Sequence
from itertools import groupby

from callmarket.chains.catalogues import Catalogues
from callmarket.errors import CallmarketError
from callmarket.messages.commands import Command
from callmarket.messages.events import Rejected
from callmarket.messages.wire import type_of
from callmarket.streams.consuming.following import Position
from callmarket.streams.consuming.observing import observe_history
from callmarket.streams.sending.client import Client, OutcomeUnknown
from callmarket.streams.sending.composing import forgettable
from callmarket.streams.settings import Settings
from callmarket.views.contents import outline_in
from callmarket.views.finding import find_starts
from callmarket.views.resuming import position_after

_IN_FLIGHT = 500


class NoAnswer(CallmarketError):
    """Some commands may have taken effect, or may yet."""


async def current_catalogues(settings: Settings) -> Catalogues:
    catalogues = Catalogues()
    await bring_up_to_date(settings, catalogues)
    return catalogues


async def bring_up_to_date(settings: Settings, catalogues: Catalogues) -> Position:
    """Fill empty catalogues, and return the place in `events` that they have reached."""
    starts = await find_starts(settings, ["events"], outline_in)
    for start in starts.values():
        catalogues.update({name: each.catalogue for name, each in start.state.digests.items()})
    return await observe_history(settings, catalogues.observe, position_after(starts))


async def refusals_of(client: Client, commands: Sequence[Command]) -> list[str]:
    """Send the commands, each kind after the one before is answered, and say which failed."""
    refusals = []
    for _, group in groupby(commands, type):
        alike = list(group)
        for start in range(0, len(alike), _IN_FLIGHT):
            some = alike[start : start + _IN_FLIGHT]
            sending = map(client.send, map(forgettable, some))
            answers = await asyncio.gather(*sending, return_exceptions=True)
            for command, answer in zip(some, answers, strict=True):
                if isinstance(answer, OutcomeUnknown):
                    raise NoAnswer(
                        "the exchange does not answer; is the matcher running? Some commands may"
                        " yet take effect. Once it answers, run this again"
                    ) from answer
                if isinstance(answer, BaseException):
                    raise answer
                if isinstance(answer, Rejected):
                    refusals.append(f"the exchange refused {_named(command)}: {answer.detail}")
    return refusals


def _named(command: Command) -> str:
    subject = getattr(command, "symbol", None) or getattr(command, "instrument", command.product)
    return f"{type_of(command)} {subject}"
