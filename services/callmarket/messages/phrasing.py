"""Turns msgspec's complaint about a command into a sentence that says what to change."""

import json
import re
from difflib import get_close_matches
from typing import Any

from msgspec import inspect

from callmarket.messages.editions import FIRST, NEWEST
from callmarket.messages.shapes import command_shapes, when_given
from callmarket.messages.values import abridged

_PATH = re.compile(r" - at (?:`key` in )?`\$([][.\w]*)`\Z")
_PATH_STEP = re.compile(r"\.(\w+)|\[(\d+)\]")

_FORMS: dict[type[inspect.Type], str] = {
    inspect.IntType: "a whole number",
    inspect.BoolType: "true or false",
    inspect.DateType: 'a date, such as "2006-12-18"',
    inspect.VarTupleType: "a list",
    inspect.StructType: "an object",
    inspect.DictType: "an object",
}


def misfit(fields: dict[str, Any], edition: int = NEWEST) -> str | None:
    """What to change, if the edition lacks this type or one of these fields, or needs another."""
    name, shapes = fields.get("type"), command_shapes(edition)
    if not isinstance(name, str) or name not in shapes:
        return _about_type(name, edition)
    return _about_fields(name, shapes[name], fields)


def about_repeat(name: str) -> str:
    return f"{_shown(name)} is given twice; remove one"


def what_to_change(complaint: str, fields: dict[str, Any]) -> str:
    # First, since a complaint about the command's own fields has no path, and ends with a name
    # that the sender chose and that may read like one.
    if about_fields := misfit(fields):
        return about_fields
    name = fields["type"]
    found = _PATH.search(complaint)
    path = found[1].replace("[...]", "") if found else ""
    expected, value = _follow(path, command_shapes()[name], fields)
    place = path.lstrip(".") or name
    if isinstance(expected, inspect.StructType) and isinstance(value, dict):
        return _about_fields(place, expected, value) or f"{place}: {complaint}"
    if isinstance(expected, inspect.DictType) and isinstance(value, dict):
        return (
            f"each name in {place} must be {_form(expected.key_type)},"
            f" and each value {_form(expected.value_type)}"
        )
    return f"{place} must be {_form(expected)}, not {_shown(value)}"


def _about_type(name: object, edition: int) -> str:
    if name is None:
        return 'add the field type, such as "place_order"'
    if name == "start_edition" and edition > FIRST:
        return "start_edition is a marker with only an edition, which `callmarket upgrade` writes"
    known = command_shapes(edition)
    near = get_close_matches(abridged(str(name)).lower(), known, n=1)
    advice = f"did you mean {near[0]}?" if near else "use one of " + ", ".join(known)
    return f"type {_shown(name)} is not a command; {advice}"


def _about_fields(place: str, struct: inspect.StructType, value: dict[str, Any]) -> str | None:
    known = [field.name for field in struct.fields]
    for key in value:
        if key not in known and key != struct.tag_field:
            return f"{place} has no field {_shown(key)}; its fields are {', '.join(known)}"
    missing = [field.name for field in struct.fields if field.required and field.name not in value]
    return f"{place} needs {' and '.join(missing)}" if missing else None


def _follow(path: str, expected: inspect.Type, value: Any) -> tuple[inspect.Type, Any]:
    """The type wanted and the value found at a path such as `.ticks[0].tick`."""
    for name, index in _PATH_STEP.findall(path):
        if isinstance(expected, inspect.StructType):
            expected = next(field.type for field in expected.fields if field.name == name)
            value = value[name]
        elif isinstance(expected, inspect.VarTupleType):
            expected, value = expected.item_type, value[int(index)]
        expected = when_given(expected)
    return expected, value


def _form(expected: inspect.Type) -> str:
    if isinstance(expected, inspect.Metadata) and expected.extra_json_schema:
        return str(expected.extra_json_schema["description"])
    if isinstance(expected, inspect.LiteralType):
        return "one of " + ", ".join(map(str, expected.values))
    return _FORMS[type(expected)]


def _shown(value: object) -> str:
    """A value as ASCII JSON, so that a refusal is safe to store and to print."""
    is_json = value is None or isinstance(value, str | int | list | dict)
    return abridged(json.dumps(value, default=repr) if is_json else repr(value))
