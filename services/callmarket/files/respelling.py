"""A command as a person typed it, in the wire's own spelling.

The command's type says what each value is, so a name or an id is never taken for anything else.
What cannot be respelled is left as it is, for the strict decoder to refuse.
"""

from contextlib import suppress
from functools import cache
from typing import Any

from msgspec import Raw, ValidationError, convert, inspect

from callmarket.files.dates import read_date
from callmarket.files.faults import quoted
from callmarket.files.numbers import read_number
from callmarket.files.words import folded
from callmarket.messages.decimals import format_decimal
from callmarket.messages.diagnosis import JsonNumber
from callmarket.messages.shapes import DECIMAL, command_shapes, when_given
from callmarket.messages.values import DecimalText
from callmarket.messages.wire import encode

_ANYTHING = inspect.AnyType()
_COMMON_FIELDS = ("type", "at", "product", "participant", "id", "operator")


def with_common_names(fields: dict[str, Any]) -> dict[str, Any]:
    """The fields that every command may have, under their own names. ValueError if ambiguous."""
    return _renamed(fields, _COMMON_FIELDS)


def respelled(fields: dict[str, Any]) -> bytes | None:
    """The record for fields from `with_common_names`, if they have a command's type."""
    name = type_meant(fields)
    if name is None:
        return None
    try:
        return encode(_value("", fields | {"type": name}, command_shapes()[name]))
    except UnicodeError:
        return None


def type_meant(fields: dict[str, Any]) -> str | None:
    name = fields.get("type")
    return _types_by_folded_name().get(folded(name)) if isinstance(name, str) else None


@cache
def _types_by_folded_name() -> dict[str, str]:
    return {folded(name): name for name in command_shapes()}


def _value(name: str, value: Any, expected: inspect.Type) -> Any:
    expected = when_given(expected)
    if isinstance(value, dict):
        if isinstance(expected, inspect.StructType):
            types = {field.name: field.type for field in expected.fields}
            named = _renamed(value, tuple(types))
            return {key: _value(key, named[key], types.get(key, _ANYTHING)) for key in named}
        inner = expected.value_type if isinstance(expected, inspect.DictType) else _ANYTHING
        return {key: _value(name, each, inner) for key, each in value.items()}
    if isinstance(value, list):
        inner = expected.item_type if isinstance(expected, inspect.VarTupleType) else _ANYTHING
        return [_value(name, each, inner) for each in value]
    if isinstance(value, JsonNumber):
        return Raw(value.text)
    try:
        return _text(value, expected) if isinstance(value, str) else value
    except ValueError as error:
        raise ValueError(f"{name} {error}") from None


def _text(text: str, expected: inspect.Type) -> str:
    if expected == DECIMAL:
        # Whether a well-spelled number is in range is for the matcher to say.
        with suppress(ValidationError, UnicodeError):
            return str(convert(text, DecimalText))
        return format_decimal(read_number(text))
    if isinstance(expected, inspect.DateType):
        return read_date(text).isoformat()
    if isinstance(expected, inspect.LiteralType):
        words = {folded(str(word)): str(word) for word in expected.values}
        return words.get(folded(text), text)
    return text


def _renamed(fields: dict[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    known = {folded(name): name for name in names}
    renamed = {}
    for key, value in fields.items():
        name = known.get(folded(key), key)
        if name in renamed:
            raise ValueError(f"{quoted(name)} is given twice; remove one")
        renamed[name] = value
    return renamed
