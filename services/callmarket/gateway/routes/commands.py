"""Posting a command."""

from typing import Any

from litestar import Response, post

from callmarket.frontend import privacy
from callmarket.gateway.intake import read_command, require_own_name
from callmarket.gateway.refusal import Refusal
from callmarket.gateway.routes.context import Call, backend_of
from callmarket.gateway.routes.posting import body_of, refusing_unsent
from callmarket.messages.events import Rejected, Sequenced
from callmarket.messages.reviews import Review, ReviewRefused
from callmarket.streams.sending.client import Answer, OutcomeUnknown


@post("/commands", status_code=200, summary="Send a command and get its answer")
async def send_command(request: Call) -> Response[dict[str, Any]]:
    """The answer is the command's own event, or the review for a command about a trade.

    `participant` and `operator` come from the token, and may be left out. An operator's command
    with no `id` is given one, with `once`. Neither `operator` nor `once` is added before edition 2.
    """
    backend, participant = backend_of(request), request.user.participant
    command = read_command(await body_of(request), participant)
    operator, timeout_s = request.user.operator, backend.limits.answer_timeout_s
    require_own_name(command, operator)
    try:
        with refusing_unsent():
            answer = await backend.client().send(command, timeout_s, operator=operator)
    except OutcomeUnknown as error:
        raise Refusal(504, "outcome_unknown", str(error)) from None

    is_refused = isinstance(answer, Rejected | ReviewRefused)
    if isinstance(answer, Sequenced) and not isinstance(answer, Review):
        # So that the caller's next reading of its orders shows this.
        await backend.mirror.reach(answer.product, answer.seq)
    return Response(_seen_by(participant, answer), status_code=422 if is_refused else 200)


def _seen_by(participant: str | None, answer: Answer) -> Any:
    if participant is None:
        return answer
    if isinstance(answer, Review):
        return privacy.review_view(answer, participant, is_party=False)
    return privacy.event_view(answer, participant)


ROUTES = [send_command]
