"""Messages as records: one UTF-8 JSON object each."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, Generic, TypeVar, cast, get_args

import msgspec

from callmarket.errors import CallmarketError
from callmarket.messages.commands import Command, StartEdition, Unreadable
from callmarket.messages.diagnosis import diagnose, repeat_in
from callmarket.messages.editions import FIRST, NEWEST, REFUSES_REPEATS
from callmarket.messages.events import Event, Unknown
from callmarket.messages.reviews import Review
from callmarket.messages.shapes import command_shapes
from callmarket.messages.values import MAX_COMMAND_BYTES

M = TypeVar("M")

# msgspec lets bad UTF-8 out as a ValueError, and deep nesting as a RecursionError.
DECODE_ERRORS = (msgspec.DecodeError, ValueError, RecursionError)

encode = msgspec.json.Encoder().encode
_decode_plain_command = msgspec.json.Decoder(Command).decode
_decode_marker = msgspec.json.Decoder(StartEdition).decode
_decode_names = msgspec.json.Decoder(dict[str, msgspec.Raw]).decode

_SHAPES = {edition: command_shapes(edition) for edition in range(FIRST, NEWEST + 1)}
# By edition and command: one comma for each required field, as `type` is there too.
_LEAST_COMMAS = {
    edition: {each.cls: sum(field.required for field in each.fields) for each in shapes.values()}
    for edition, shapes in _SHAPES.items()
}
_NAMES = {
    edition: {name: {"type", *(f.name for f in each.fields)} for name, each in shapes.items()}
    for edition, shapes in _SHAPES.items()
}


def type_of(message: msgspec.Struct | type[msgspec.Struct]) -> str:
    """The message's `type` on the wire."""
    return str(message.__struct_config__.tag)


def decode_command(record: bytes | None, edition: int = NEWEST) -> Command | Unreadable:
    """Never raises: anyone may have put anything on `commands`."""
    if record is not None and len(record) <= MAX_COMMAND_BYTES:
        try:
            command: Command = _decode_plain_command(record)
        except DECODE_ERRORS:
            pass
        else:
            # With so few commas it has room for no newer field, and for no name twice.
            commas = record.count(b",")
            if commas - (command.at is not None) == _LEAST_COMMAS[edition].get(type(command)):
                return command
            if _is_of_edition(record, commas, type_of(command), edition):
                return command
    return diagnose(record, edition)


def _is_of_edition(record: bytes, commas: int, type: str, edition: int) -> bool:
    """What the fast decoder cannot tell: it knows only the newest, and lets a name repeat."""
    names = _decode_names(record).keys()
    if not names <= _NAMES[edition].get(type, set()):
        return False
    return edition < REFUSES_REPEATS or commas + 1 == len(names) or not repeat_in(record)


def decode_marker(record: bytes | None) -> StartEdition | None:
    try:
        marker = _decode_marker(record or b"")
    except DECODE_ERRORS:
        return None
    # A lone struct's decoder does without the tag.
    return marker if "type" in _decode_names(record or b"") else None


class DamagedRecord(CallmarketError):
    """A record that the exchange cannot have written, on a topic that only it should write."""


class TopicDecoder(Generic[M]):
    """Reads one of the exchange's own topics, and tolerates what later releases add."""

    def __init__(self, union: Any) -> None:
        self._decode = msgspec.json.Decoder(union).decode
        self._known = {type_of(message) for message in get_args(union)}

    def decode(self, record: bytes | None) -> M | Unknown:
        try:
            message: M = self._decode(record or b"")
        except DECODE_ERRORS as error:
            with suppress(*DECODE_ERRORS):
                unknown = msgspec.json.decode(record or b"", type=Unknown)
                if unknown.type not in self._known:
                    return unknown
            raise DamagedRecord(f"cannot read the record {record!r:.200}: {error}") from None
        return message

    def decode_all(self, records: Sequence[bytes | None]) -> list[M | Unknown]:
        """The same as one by one, with no Python call for each unless one is out of the way."""
        try:
            return list(map(self._decode, cast("Sequence[bytes]", records)))
        except (*DECODE_ERRORS, TypeError):
            return [self.decode(record) for record in records]


_events, _reviews = TopicDecoder[Event](Event), TopicDecoder[Review](Review)
decode_event, decode_events = _events.decode, _events.decode_all
decode_review, decode_reviews = _reviews.decode, _reviews.decode_all
