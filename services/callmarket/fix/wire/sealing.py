"""The fields that enclose every message: BeginString, BodyLength and CheckSum."""

from typing import Final
from zlib import adler32

BEGIN_STRING: Final = "FIX.4.4"
TRAILERS: Final = [b"10=%03d\x01" % total for total in range(256)]
# Adler-32's low half is the sum of the bytes modulo 65521, which so many cannot reach.
_STRIDE: Final = 256


def checksum(data: bytes) -> int:
    if len(data) <= _STRIDE:
        return adler32(data, 0) & 255
    total = 0
    for start in range(0, len(data), _STRIDE):
        total += adler32(data[start : start + _STRIDE], 0) & 255
    return total & 255


def sealed(fields: str) -> bytes:
    """A whole message, of the fields from 35 on. A character past Latin-1 becomes `?`."""
    data = f"8=FIX.4.4\x019={len(fields)}\x01{fields}".encode("latin-1", "replace")
    return data + TRAILERS[checksum(data)]
