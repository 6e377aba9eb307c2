"""Whether a published message and a recomputed one tell the same history."""

from collections.abc import Callable

import msgspec

from callmarket.messages.wire import DECODE_ERRORS

# Takes a published record and a recomputed one, and says how they differ.
Comparison = Callable[[bytes | None, bytes], str | None]

# Wording for people, which a later release may improve.
_PROSE = "detail"


def first_difference(published: bytes | None, recomputed: bytes) -> str | None:
    """None if they agree on every published field. A later release may add fields."""
    try:
        before = msgspec.json.decode(published or b"", type=dict)
    except DECODE_ERRORS:
        return f"{published!r:.300} is not a message"
    found = _difference(before, msgspec.json.decode(recomputed), "")
    if found is None:
        return None
    return f"{before.get('product')!r:.80} seq {before.get('seq')!r:.30} has {found}"


def _difference(before: object, now: object, path: str) -> str | None:
    if isinstance(before, dict) and isinstance(now, dict):
        pairs = [(key, before[key], now.get(key)) for key in before if key != _PROSE]
    elif isinstance(before, list) and isinstance(now, list) and len(before) == len(now):
        pairs = list(zip(range(len(before)), before, now, strict=True))
    else:
        return None if before == now else f"{path[1:]} {before!r:.200}, recomputed as {now!r:.200}"
    for key, inner_before, inner_now in pairs:
        if found := _difference(inner_before, inner_now, f"{path}.{key}"):
            return found
    return None
