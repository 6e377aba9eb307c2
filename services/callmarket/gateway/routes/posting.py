"""What the routes that send commands share."""

import asyncio
from collections.abc import Callable
from typing import Any

from litestar.types import Receive, Scope

from callmarket.errors import CallmarketError
from callmarket.gateway.intake import too_large
from callmarket.gateway.refusal import Refusal
from callmarket.messages.values import MAX_COMMAND_BYTES
from callmarket.streams.sending.failures import NeedsUpgrade, OutcomeUnknown


async def body_of(
    scope: Scope,
    receive: Receive,
    stall_s: float,
    most_bytes: int = MAX_COMMAND_BYTES,
    refusal: Callable[[], Refusal] = too_large,
) -> bytes:
    for name, value in scope["headers"]:
        if name == b"content-length" and int(value) > most_bytes:
            raise refusal()
    body = bytearray()
    try:
        async with asyncio.timeout(stall_s):
            while True:
                part: Any = await receive()
                if part["type"] != "http.request":
                    raise cut_short()
                body += part["body"]
                if len(body) > most_bytes:
                    raise refusal()
                if not part["more_body"]:
                    return bytes(body)
    except TimeoutError:
        raise too_slow() from None


def cut_short() -> Refusal:
    return Refusal(400, "malformed", "the connection ended before the body did")


def too_slow() -> Refusal:
    return Refusal(408, "too_slow", "send the whole body at once")


def refusal_for(error: CallmarketError) -> Refusal:
    """For a command that has no answer."""
    if isinstance(error, OutcomeUnknown):
        return Refusal(504, "outcome_unknown", str(error))
    if isinstance(error, NeedsUpgrade):
        return Refusal(409, "needs_upgrade", str(error))
    return Refusal(400, "malformed", str(error))
