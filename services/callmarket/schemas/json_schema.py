"""A topic's JSON Schema, in draft 7, which AsyncAPI and schema registries read."""

from collections.abc import Iterable, Iterator
from typing import Any, get_args

import msgspec

from callmarket.messages.decimals import PLACES
from callmarket.messages.diagnosis import DECIMAL_FIELDS
from callmarket.messages.values import DecimalText
from callmarket.schemas.topics import Topic

Schema = dict[str, Any]

_ANY_DECIMAL = msgspec.json.schema(DecimalText)["pattern"]
_ONE_SPELLING = rf"^-?(0|[1-9][0-9]*)(\.[0-9]{{0,{PLACES - 1}}}[1-9])?$"
_WRITTEN_DECIMALS = DECIMAL_FIELDS | {"traded_price", "allowance", "lower", "upper"}
# Only Python's `$` needs this, and some validators have no lookahead.
_NO_FINAL_NEWLINE = r"(?!\n)"


def schema_of(topic: Topic) -> Schema:
    choices, definitions = components(get_args(topic.union), topic.is_input, "#/definitions/")
    for each in _schemas_in(definitions):
        if "prefixItems" in each:
            each["items"] = each.pop("prefixItems")
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": topic.name,
        "description": topic.summary,
        "oneOf": choices,
        "definitions": definitions,
    }


def components(
    kinds: Iterable[type], is_input: bool, ref_prefix: str
) -> tuple[list[Schema], dict[str, Schema]]:
    """A reference to each of these messages, and the definitions by name, in draft 2020-12."""
    choices, definitions = msgspec.json.schema_components(
        list(kinds), ref_template=ref_prefix + "{name}"
    )
    for definition in definitions.values():
        (_as_accepted if is_input else _as_written)(definition)
    make_portable(definitions)
    return list(choices), definitions


def make_portable(schemas: object) -> None:
    """Take out what other languages' validators would stumble on."""
    for each in _schemas_in(schemas):
        # OpenAPI's keyword, to which AsyncAPI gives another form.
        each.pop("discriminator", None)
        if "pattern" in each:
            each["pattern"] = each["pattern"].removesuffix(_NO_FINAL_NEWLINE)


def _as_accepted(definition: Schema) -> None:
    """What the command decoder takes beyond the structs' types, and what it refuses."""
    for each in _schemas_in(definition):
        if each.get("pattern") == _ANY_DECIMAL:
            each["type"] = ["string", "number"]
            each["description"] += "; a JSON number is taken exactly as written"
    if definition["title"] == "PostIndication":
        definition["anyOf"] = [
            {"required": [side], "properties": {side: {"type": ["string", "number"]}}}
            for side in ("bid", "offer")
        ]


def _as_written(definition: Schema) -> None:
    """A later release may add fields, and a decimal is a string in its one spelling."""
    definition.pop("additionalProperties", None)
    for name, field in definition["properties"].items():
        if name in _WRITTEN_DECIMALS:
            for each in _schemas_in(field):
                if each.get("type") == "string":
                    each["pattern"] = _ONE_SPELLING


def _schemas_in(node: object) -> Iterator[Schema]:
    if isinstance(node, dict):
        yield node
        node = list(node.values())
    if isinstance(node, list):
        for inner in node:
            yield from _schemas_in(inner)
