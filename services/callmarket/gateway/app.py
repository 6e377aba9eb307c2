"""The routes, put together."""

from collections.abc import Iterable
from typing import Any

from litestar import Litestar, Request, Response, Router
from litestar.datastructures import MutableScopeHeaders, State
from litestar.types import Message, Scope

from callmarket.gateway.backend import Backend
from callmarket.gateway.openapi import describe
from callmarket.gateway.origins import cors_for
from callmarket.gateway.refusal import Problem
from callmarket.gateway.responses import as_refusal, usual_headers
from callmarket.gateway.responses import log as log
from callmarket.gateway.routes import (
    actions,
    commands,
    console,
    controls,
    desk,
    fix_sessions,
    kill_switch,
    market,
    own,
    positions,
    stream,
    tokens,
    unguarded,
)
from callmarket.gateway.routes.context import needs_operator, needs_token
from callmarket.messages.values import MAX_COMMAND_BYTES


def build_app(backend: Backend, origins: Iterable[str] = ()) -> Litestar:
    routes = [*commands.ROUTES, *market.ROUTES, *own.ROUTES, *positions.ROUTES]
    routes += controls.ROUTES
    of_desk = [*desk.ROUTES, *kill_switch.ROUTES, *actions.ROUTES]
    of_desk += [*tokens.ROUTES, *fix_sessions.ROUTES]
    for_operators = Router("/desk", route_handlers=of_desk, guards=[needs_operator])
    for_tokens = Router("/", route_handlers=[*routes, for_operators], guards=[needs_token])
    api = Router("/v1", route_handlers=[for_tokens, *stream.ROUTES])

    async def finish_head(message: Message, _: Scope) -> None:
        if message["type"] == "http.response.start":
            backend.count_response(message["status"])
            headers = MutableScopeHeaders.from_message(message)
            for name, value in usual_headers(message["status"]).items():
                headers.setdefault(name, value)

    return Litestar(
        [api, *console.ROUTES, *unguarded.ROUTES],
        state=State({"backend": backend, "openapi": describe(api)}),
        cors_config=cors_for(origins),
        before_send=[finish_head],
        exception_handlers={Exception: _as_problem},
        request_max_body_size=MAX_COMMAND_BYTES,
        openapi_config=None,
        logging_config=None,
    )


def _as_problem(_: Request[Any, Any, Any], error: Exception) -> Response[Problem]:
    refusal = as_refusal(error)
    return Response(refusal.problem, status_code=refusal.status, headers=refusal.headers)
