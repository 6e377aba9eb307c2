"""What the routes that send commands share."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager

from litestar.exceptions import ClientException

from callmarket.gateway.intake import too_large
from callmarket.gateway.refusal import Refusal
from callmarket.gateway.routes.context import Call, backend_of
from callmarket.streams.sending.failures import InvalidCommand, NeedsUpgrade


async def body_of(request: Call) -> bytes:
    try:
        async with asyncio.timeout(backend_of(request).limits.stall_s):
            return await request.body()
    except TimeoutError:
        raise Refusal(408, "too_slow", "send the whole body at once") from None
    except ClientException as error:
        raise (too_large() if error.status_code == 413 else error) from None


@contextmanager
def refusing_unsent() -> Iterator[None]:
    try:
        yield
    except NeedsUpgrade as error:
        raise Refusal(409, "needs_upgrade", str(error)) from None
    except InvalidCommand as error:
        raise Refusal(400, "malformed", str(error)) from None
