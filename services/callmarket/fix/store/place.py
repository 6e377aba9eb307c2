"""How far a session has been shown `events` and `reviews`."""

from typing import Any, NamedTuple

import msgspec

# In place of an offset, after a restore.
UNKNOWN = -1


class Spot(NamedTuple):
    offset: int
    # Of the message before it, by which another log is noticed.
    at: int | None
    seq: int | None
    product: str | None

    @classmethod
    def after(cls, last: Any, offset: int) -> "Spot":
        return (
            cls(offset, None, None, None)
            if last is None
            else cls(offset, last.at, last.seq, last.product)
        )


# For each partition, its spot in `events` and in `reviews`.
Place = list[list[Spot]]

encode_place = msgspec.json.encode
decode_place = msgspec.json.Decoder(Place).decode
