"""Taking passwords and keys out of a message before it is stored or shown."""

import re
from typing import Final

_HIDDEN: Final = b"***"
# Password and NewPassword count even where the SOH before them was lost. The rest are data:
# Signature, SecureData, RawData, and the encrypted passwords of later versions of FIX.
_SECRET: Final = re.compile(
    rb"=(?:(?<=554=)|(?<=925=)|(?<=\D89=)|(?<=\D9[16]=)|(?<=^89=)|(?<=^9[16]=)|(?<=140[24]=))"
)
_TEXT: Final = re.compile(rb"[^\x01]*(?:\x01(?![0-9]+=)[^\x01]+)*")
_LENGTH: Final = re.compile(rb"(?:9[035]|140[13])=([0-9]{1,9})\x01[0-9]+=\Z")
_NEXT_FIELD: Final = re.compile(rb"\x01(?:[0-9]{1,9}=|\Z)")
_TRAILER: Final = re.compile(rb"\x0110=[0-9]{3}\x01\Z")


def without_secrets(raw: bytes) -> bytes:
    """Of any bytes, however garbled. Lengths and the checksum stay as they were."""
    found = _SECRET.search(raw)
    if found is None:
        return raw
    kept = []
    at = 0
    while found is not None:
        kept += [raw[at : found.end()], _HIDDEN]
        at = _end_of_secret(raw, found.end())
        found = _SECRET.search(raw, at)
    return b"".join([*kept, raw[at:]])


def _end_of_secret(raw: bytes, start: int) -> int:
    if raw.endswith((b"554=", b"925="), 0, start):
        text = _TEXT.match(raw, start)
        assert text is not None
        return text.end()
    length = _LENGTH.search(raw, max(0, start - 24), start)
    if length is not None:
        end = start + int(length[1])
        if end < len(raw) and _NEXT_FIELD.match(raw, end):
            return end
    trailer = _TRAILER.search(raw, start)
    return len(raw) if trailer is None else trailer.start()
