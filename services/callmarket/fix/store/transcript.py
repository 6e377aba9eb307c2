"""A batch of a session's messages, as it is stored."""

from typing import NamedTuple

import cramjam
import msgspec


class Line(NamedTuple):
    """One whole message. No password is ever in it."""

    is_inbound: bool
    number: int
    at: int
    raw: bytes


_decode = msgspec.msgpack.Decoder(list[Line]).decode


def packed(lines: list[Line]) -> bytes:
    return bytes(cramjam.zstd.compress(msgspec.msgpack.encode(lines), level=1))


def unpacked(batch: bytes) -> list[Line]:
    return _decode(memoryview(cramjam.zstd.decompress(batch)))
