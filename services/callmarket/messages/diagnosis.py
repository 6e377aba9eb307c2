"""The slow, careful reading of a record that the fast decoder refused.

It finds either a good command that writes decimals as JSON numbers, or what to change.
"""

import json
import re
from collections import Counter
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import msgspec
from msgspec.structs import replace

from callmarket.messages.commands import Command, Unreadable
from callmarket.messages.editions import FIRST, NEWEST, REFUSES_REPEATS
from callmarket.messages.phrasing import about_repeat, misfit, what_to_change
from callmarket.messages.shapes import command_shapes, decimal_fields
from callmarket.messages.values import MAX_COMMAND_BYTES, is_name

DECIMAL_FIELDS = frozenset(
    name for shape in command_shapes().values() for name in decimal_fields(shape)
)
# Checked before parsing, since where a parser gives up depends on its caller's stack.
MAX_DEPTH = 16
# An oversized record is still searched for its sender, up to this size.
MAX_SEARCHED_BYTES = 4 * MAX_COMMAND_BYTES

_STRING = re.compile(r'"(?:[^"\\]|\\.)*+"?', re.DOTALL)
_BRACKET = re.compile(r"[][{}]")
_SURROGATE = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True)
class JsonNumber:
    """A JSON number with a fraction or an exponent, exactly as it was written."""

    text: str

    def __repr__(self) -> str:
        return self.text


def diagnose(record: bytes | None, edition: int = NEWEST) -> Command | Unreadable:
    if not record:
        return Unreadable("the record is empty; send one JSON object")
    fields: dict[str, Any] = {}
    try:
        if len(record) <= MAX_SEARCHED_BYTES:
            fields = parse_object(record)
        if len(record) <= MAX_COMMAND_BYTES:
            if edition >= REFUSES_REPEATS and (repeat := repeat_in(record)):
                raise ValueError(repeat)
            return _command_from(fields, edition)
    except ValueError as error:
        if len(record) <= MAX_COMMAND_BYTES:
            return with_operator(unreadable(str(error), fields), fields, edition)
    return unreadable(f"the record must be at most {MAX_COMMAND_BYTES} bytes", fields)


def unreadable(detail: str, fields: dict[str, Any]) -> Unreadable:
    """A refusal that carries as much of the sender's identity as `fields` gives."""
    return Unreadable(detail, *(_name(fields.get(key)) for key in ("product", "participant", "id")))


def with_operator(refusal: Unreadable, fields: dict[str, Any], edition: int) -> Unreadable:
    return refusal if edition == FIRST else replace(refusal, operator=_name(fields.get("operator")))


def parse_object(record: bytes) -> dict[str, Any]:
    """A record's fields, with no number made a float. ValueError says what to change."""
    try:
        text = record.decode()
    except UnicodeDecodeError as error:
        raise ValueError(
            f"byte {error.start + 1} is not UTF-8; encode the record as UTF-8"
        ) from None
    if text.startswith("\N{BYTE ORDER MARK}"):
        raise ValueError("remove the byte order mark from the start of the record")
    if _depth(text) > MAX_DEPTH:
        raise ValueError(f"the record is nested over {MAX_DEPTH} deep; send one flat command")
    try:
        fields = json.loads(
            text, parse_float=JsonNumber, parse_constant=JsonNumber, parse_int=_whole_number
        )
    except json.JSONDecodeError as error:
        raise ValueError(
            f"the record stops being JSON at character {error.pos + 1}; send one JSON object"
        ) from None
    if not isinstance(fields, dict):
        raise ValueError('the record is not an object; send {"type": ..., "product": ...}')
    return fields


def repeat_in(record: bytes) -> str | None:
    """What to change, if an object at any depth gives a name twice. None if it is not JSON."""
    repeats: list[str] = []

    def note(pairs: list[tuple[str, object]]) -> None:
        repeats.extend(name for name, times in Counter(n for n, _ in pairs).items() if times > 1)

    try:
        json.loads(record, object_pairs_hook=note, parse_int=str, parse_float=str)
    except (ValueError, RecursionError):
        return None
    return about_repeat(repeats[0]) if repeats else None


def _depth(text: str) -> int:
    brackets = _BRACKET.findall(_STRING.sub("", text))
    return max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0)


def _whole_number(text: str) -> int:
    # Python refuses to convert thousands of digits, and a hundred are out of every range.
    return int(text[:100])


def _command_from(fields: dict[str, Any], edition: int) -> Command:
    spelled = _spell_decimals({key: value for key, value in fields.items() if key != "at"})
    if detail := misfit(spelled, edition):
        raise ValueError(detail)
    try:
        command: Command = msgspec.convert(spelled, Command)
    except msgspec.ValidationError as error:
        raise ValueError(what_to_change(str(error), spelled)) from None
    return command


def _spell_decimals(value: Any, *, is_decimal: bool = False) -> Any:
    """Turn the numbers in decimal fields into the strings that commands hold."""
    if isinstance(value, dict):
        return {
            _spell_decimals(key): _spell_decimals(
                inner, is_decimal=is_decimal or key == "shares" or key in DECIMAL_FIELDS
            )
            for key, inner in value.items()
        }
    if isinstance(value, list):
        return [_spell_decimals(inner) for inner in value]
    if isinstance(value, str) and _SURROGATE.search(value):
        raise ValueError("the record's text has a lone surrogate; send whole Unicode characters")
    if is_decimal and type(value) in (int, JsonNumber):
        return repr(value)
    return value


def _name(value: object) -> str | None:
    return str(value) if is_name(value) else None
