"""Posting a command, or a batch of them."""

from typing import Any

from litestar import Response, post
from msgspec import Struct

from callmarket.errors import CallmarketError
from callmarket.frontend import privacy
from callmarket.gateway.access import Caller
from callmarket.gateway.backend import Backend
from callmarket.gateway.intake import batch_too_large, read_batch, read_command, require_own_name
from callmarket.gateway.limits import MAX_BATCH_BYTES
from callmarket.gateway.refusal import Refusal
from callmarket.gateway.routes.context import Call, backend_of
from callmarket.gateway.routes.posting import body_of, refusal_for
from callmarket.messages.commands import Command
from callmarket.messages.events import Rejected
from callmarket.messages.reviews import ReviewRefused
from callmarket.streams.sending.answers import REVIEW_TYPES, Outcome
from callmarket.streams.sending.composing import decoded_record
from callmarket.streams.sending.failures import InvalidCommand


class Reply(Struct, gc=False):
    status: int
    body: Any


@post("/commands", status_code=200, summary="Send a command and get its answer")
async def send_command(request: Call) -> Response[dict[str, Any]]:
    """The answer is the command's own event, or the review for a command about a trade.

    `participant` and `operator` come from the token, and may be left out. An operator's command
    with no `id` is given one, with `once`. Neither `operator` nor `once` is added before edition 2.
    """
    backend = backend_of(request)
    body = await body_of(request.scope, request.receive, backend.limits.stall_s)
    reply = await answer_one(backend, request.user, body)
    return Response(reply.body, status_code=reply.status)


@post("/batches", status_code=200, summary="Send several commands and get an answer for each")
async def send_batch(request: Call) -> Response[list[Any]]:
    """Gives, in order, the `status` and `body` that `/v1/commands` would give for each command.

    One that is refused stops no other. Each counts against the token's rate. Those of one product
    reach the log together and in order, or not at all. After a 4xx or a 503 none was sent.
    """
    backend = backend_of(request)
    stall_s = backend.limits.stall_s
    body = await body_of(request.scope, request.receive, stall_s, MAX_BATCH_BYTES, batch_too_large)
    reply = await answer_batch(backend, request.user, body)
    return Response(reply.body, status_code=reply.status)


async def answer_one(backend: Backend, caller: Caller, body: bytes) -> Reply:
    [outcome] = await _send(backend, caller, [_command_of(caller, body)])
    return _reply(caller.participant, outcome)


async def answer_batch(backend: Backend, caller: Caller, body: bytes) -> Reply:
    parts = read_batch(body, backend.limits.commands_per_batch)
    backend.access.count_batch(caller, len(parts))
    commands, refused = [], {}
    for place, part in enumerate(parts):
        try:
            commands.append(_command_of(caller, part))
        except Refusal as refusal:
            refused[place] = Reply(refusal.status, refusal.problem)
    participant = caller.participant
    replies = [_reply(participant, each) for each in await _send(backend, caller, commands)]
    for place, reply in refused.items():
        replies.insert(place, reply)
    return Reply(200, replies)


def _command_of(caller: Caller, body: bytes) -> Command:
    command = read_command(body, caller.participant)
    if (operator := caller.operator) is not None:
        require_own_name(command, operator)
    return command


async def _send(backend: Backend, caller: Caller, commands: list[Command]) -> list[Outcome]:
    try:
        return await backend.client().send_all(
            commands,
            backend.limits.answer_timeout_s,
            operator=caller.operator,
            record_of=decoded_record,
        )
    except InvalidCommand as error:
        # They have grown, as their numbers were spelled out.
        raise Refusal(413, "too_large", str(error)) from None


def _reply(participant: str | None, outcome: Outcome) -> Reply:
    if isinstance(outcome, CallmarketError):
        refusal = refusal_for(outcome)
        return Reply(refusal.status, refusal.problem)
    status = 422 if type(outcome) in (Rejected, ReviewRefused) else 200
    if participant is None:
        return Reply(status, outcome)
    if type(outcome) in REVIEW_TYPES:
        return Reply(status, privacy.review_view(outcome, participant, is_party=False))
    return Reply(status, privacy.event_view(outcome, participant))


ROUTES = [send_command, send_batch]
