"""Messages as records: one UTF-8 JSON object each."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, Generic, TypeVar, cast, get_args

import msgspec

from callmarket.errors import CallmarketError
from callmarket.messages.decoding import DECODE_ERRORS as DECODE_ERRORS
from callmarket.messages.decoding import decode_command as decode_command
from callmarket.messages.decoding import decode_marker as decode_marker
from callmarket.messages.events import Event, Unknown
from callmarket.messages.reviews import Review

M = TypeVar("M")

encode = msgspec.json.Encoder().encode


def type_of(message: msgspec.Struct | type[msgspec.Struct]) -> str:
    """The message's `type` on the wire."""
    return str(message.__struct_config__.tag)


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
