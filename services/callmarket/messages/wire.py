"""Messages as records: one UTF-8 JSON object each."""

from typing import Any, Generic, TypeVar, get_args

import msgspec

from callmarket.errors import CallmarketError
from callmarket.messages.commands import Command, Unreadable
from callmarket.messages.diagnosis import diagnose
from callmarket.messages.events import Event
from callmarket.messages.reviews import Review
from callmarket.messages.values import MAX_COMMAND_BYTES

M = TypeVar("M")

# msgspec lets bad UTF-8 out as a ValueError, and deep nesting as a RecursionError.
DECODE_ERRORS = (msgspec.DecodeError, ValueError, RecursionError)

encode = msgspec.json.Encoder().encode
_decode_plain_command = msgspec.json.Decoder(Command).decode


def type_of(message: msgspec.Struct | type[msgspec.Struct]) -> str:
    """The message's `type` on the wire."""
    return str(message.__struct_config__.tag)


def decode_command(record: bytes | None) -> Command | Unreadable:
    """Never raises: anyone may have put anything on `commands`."""
    if record is not None and len(record) <= MAX_COMMAND_BYTES:
        try:
            command: Command = _decode_plain_command(record)
        except DECODE_ERRORS:
            pass
        else:
            return command
    return diagnose(record)


class DamagedRecord(CallmarketError):
    """A record that the exchange cannot have written, on a topic that only it should write."""


class _Typed(msgspec.Struct):
    type: str


class TopicDecoder(Generic[M]):
    """Reads one of the exchange's own topics, passing over what later releases add."""

    def __init__(self, union: Any) -> None:
        self._decode = msgspec.json.Decoder(union).decode
        self._known = {type_of(message) for message in get_args(union)}

    def decode(self, record: bytes | None) -> M | None:
        """The message, or None if its type is not known here."""
        try:
            message: M = self._decode(record or b"")
        except DECODE_ERRORS as error:
            if self._is_of_unknown_type(record or b""):
                return None
            raise DamagedRecord(f"cannot read the record {record!r:.200}: {error}") from None
        return message

    def _is_of_unknown_type(self, record: bytes) -> bool:
        try:
            return msgspec.json.decode(record, type=_Typed).type not in self._known
        except DECODE_ERRORS:
            return False


decode_event = TopicDecoder[Event](Event).decode
decode_review = TopicDecoder[Review](Review).decode
