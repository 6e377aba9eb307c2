"""Posting a command."""

import asyncio
from typing import Any

from litestar import Response, post
from litestar.exceptions import ClientException

from callmarket.gateway import privacy
from callmarket.gateway.intake import read_command, too_large
from callmarket.gateway.refusal import Refusal
from callmarket.gateway.routes.context import Call, backend_of
from callmarket.messages.events import Rejected, Sequenced
from callmarket.messages.reviews import Review, ReviewRefused
from callmarket.streams.sending.client import Answer, InvalidCommand, NeedsUpgrade, OutcomeUnknown


@post("/commands", status_code=200, summary="Send a command and get its answer")
async def send_command(request: Call) -> Response[dict[str, Any]]:
    """The answer is the command's first event, or the review for a command about a trade.

    `participant` comes from the token, and may be left out.
    """
    backend, participant = backend_of(request), request.user.participant
    command = read_command(await _body(request), participant)
    try:
        answer = await backend.client().send(command, backend.limits.answer_timeout_s)
    except NeedsUpgrade as error:
        raise Refusal(409, "needs_upgrade", str(error)) from None
    except InvalidCommand as error:
        raise Refusal(400, "malformed", str(error)) from None
    except OutcomeUnknown as error:
        raise Refusal(504, "outcome_unknown", str(error)) from None

    is_refused = isinstance(answer, Rejected | ReviewRefused)
    if isinstance(answer, Sequenced) and not isinstance(answer, Review):
        # So that the caller's next reading of its orders shows this.
        await backend.mirror.reach(answer.product, answer.seq)
    return Response(_seen_by(participant, answer), status_code=422 if is_refused else 200)


async def _body(request: Call) -> bytes:
    try:
        async with asyncio.timeout(backend_of(request).limits.stall_s):
            return await request.body()
    except TimeoutError:
        raise Refusal(408, "too_slow", "send the whole body at once") from None
    except ClientException as error:
        raise (too_large() if error.status_code == 413 else error) from None


def _seen_by(participant: str | None, answer: Answer) -> Any:
    if participant is None:
        return answer
    if isinstance(answer, Review):
        return privacy.review_view(answer, participant, is_party=False)
    return privacy.event_view(answer, participant)


ROUTES = [send_command]
