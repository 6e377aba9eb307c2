"""The OpenAPI document."""

from importlib.metadata import version
from typing import Any, get_args

import msgspec
from litestar import Litestar, Router
from litestar.openapi import OpenAPIConfig
from litestar.openapi.spec import Components, SecurityScheme

from callmarket.gateway.refusal import Problem
from callmarket.messages.commands import Command
from callmarket.messages.wire import encode

_REFUSALS = {
    "400": "A parameter or the body is malformed.",
    "401": "The token is missing, unknown or revoked.",
    "403": "The token's role or name does not allow it.",
    "429": "The token is over its rate, or has too many streams.",
    "503": "Kafka or Postgres is away, or the gateway is catching up. Nothing was sent.",
}
_COMMAND_REFUSALS = {
    "413": "The command is over 64 KiB.",
    "504": "The outcome is unknown. Resending with the same id is safe.",
}


def describe(api: Router) -> bytes:
    config = OpenAPIConfig(
        title="callmarket gateway",
        version=version("callmarket"),
        description="Prices are decimal strings, and times are milliseconds since the epoch.",
        use_handler_docstrings=True,
        components=Components(security_schemes={"token": SecurityScheme("http", scheme="bearer")}),
        security=[{"token": []}],
        operation_id_creator=lambda handler, *_: handler.handler_name,
    )
    described = Litestar([api], openapi_config=config, logging_config=None)
    document = described.openapi_schema.to_schema()
    # Litestar never sees these types: the exchange's own decoder reads a command.
    (command, problem), schemas = msgspec.json.schema_components(
        [Command, Problem], ref_template="#/components/schemas/{name}"
    )
    for kind in get_args(Command):
        required = schemas[kind.__name__]["required"]
        required[:] = [name for name in required if name != "participant"]
    document["components"]["schemas"] |= schemas

    for path in document["paths"].values():
        for operation in path.values():
            operation["responses"] |= _responses(_REFUSALS, problem)
    posting = document["paths"]["/v1/commands"]["post"]
    posting["requestBody"] = {"required": True, "content": _json(command)}
    posting["responses"] |= _responses(_COMMAND_REFUSALS, problem)
    posting["responses"] |= _responses({"422": "The exchange's rejection or refusal."}, problem)
    streaming = document["paths"]["/v1/stream"]["get"]["responses"]["200"]
    streaming["content"] = {"text/event-stream": {"schema": {"type": "string"}}}
    return encode(document)


def _responses(descriptions: dict[str, str], schema: object) -> dict[str, Any]:
    return {
        status: {"description": description, "content": _json(schema)}
        for status, description in descriptions.items()
    }


def _json(schema: object) -> dict[str, Any]:
    return {"application/json": {"schema": schema}}
