"""The AsyncAPI 3 document. Its payloads refer to the JSON Schema files beside it."""

from importlib.metadata import version
from typing import Any, get_args

from callmarket.messages.wire import type_of
from callmarket.schemas.topics import TOPICS, Topic

_KEY = {"type": "string", "description": "The product, partitioned by murmur2 as in Java."}


def asyncapi_document() -> dict[str, Any]:
    return {
        "asyncapi": "3.0.0",
        "info": {
            "title": "callmarket",
            "version": version("callmarket"),
            "description": "An options exchange on Kafka. Read with isolation.level=read_committed,"
            " check each product's seq for gaps, and pass over unknown types and fields.",
        },
        "defaultContentType": "application/json",
        "servers": {
            "kafka": {
                "host": "{bootstrap}",
                "protocol": "kafka",
                "variables": {"bootstrap": {"description": "The value of CALLMARKET_KAFKA."}},
            }
        },
        "channels": {topic.name: _channel(topic) for topic in TOPICS},
        "operations": dict(map(_operation, TOPICS)),
    }


def _channel(topic: Topic) -> dict[str, Any]:
    return {
        "address": f"{{prefix}}.{topic.name}",
        "description": topic.summary,
        "parameters": {"prefix": {"description": "CALLMARKET_PREFIX.", "default": "callmarket"}},
        "messages": {
            type_of(kind): {
                "name": type_of(kind),
                "summary": kind.__doc__.splitlines()[0],
                "payload": {"$ref": f"./{topic.schema_file}#/definitions/{kind.__name__}"},
                "bindings": {"kafka": {"key": _KEY}},
            }
            for kind in get_args(topic.union)
        },
    }


def _operation(topic: Topic) -> tuple[str, dict[str, Any]]:
    """Actions are the exchange's own: it receives commands, and sends the rest."""
    action = "receive" if topic.is_input else "send"
    return f"{action}-{topic.name}", {
        "action": action,
        "channel": {"$ref": f"#/channels/{topic.name}"},
    }
