"""The header by which a sender knows its own command's answer.

Two senders may use one id at the same moment, so an id is not enough. The matcher repeats a
command's header on the events that answer it. It is no part of any message, nor of a replay.
"""

from collections.abc import Sequence
from typing import Final

from callmarket.streams.records.marks import Record

Headers = Sequence[tuple[str, bytes]]

SENDER: Final = "callmarket-sender"
_MOST_BYTES: Final = 64


def sender_of(record: Record) -> bytes | None:
    for name, value in record.headers:
        if name == SENDER and value and len(value) <= _MOST_BYTES:
            return value
    return None


def senders_of(records: list[Record], ends: list[int]) -> list[bytes | None]:
    """For each output, the sender of its cause. A record's outputs end at its item of `ends`."""
    senders: list[bytes | None] = []
    for place, end in enumerate(ends):
        sender = sender_of(records[place])
        while len(senders) < end:
            senders.append(sender)
    return senders
