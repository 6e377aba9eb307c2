"""A stage's messages as records."""

from collections.abc import Sequence
from typing import Final

from callmarket.messages.wire import encode
from callmarket.streams.records.batches import Batches
from callmarket.streams.records.senders import SENDER, Headers
from callmarket.streams.serving.stage import Message

Senders = Sequence[bytes | None]

_encode: Final = encode


def add_messages(batches: Batches, messages: Sequence[Message], senders: Senders = ()) -> None:
    """Each is keyed by its product. One with an `id` is an answer, and names its sender."""
    keys: list[bytes | None] = []
    values: list[bytes] = []
    headers: list[Headers] = []
    none: Headers = []
    sent_by = list(senders)
    product: str | None = None
    key: bytes | None = None
    for place, message in enumerate(list(messages)):
        if (own := message.product) != product:
            product, key = own, own.encode() if own else None
        sender = sent_by[place] if place < len(sent_by) else None
        keys.append(key)
        values.append(_encode(message))
        headers.append([(SENDER, sender)] if sender and getattr(message, "id", None) else none)
    batches.add_columns(keys, values, headers)
