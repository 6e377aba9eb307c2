"""The names that a session and its commands have on the exchange.

An order's id follows from its ClOrdID, so the matcher refuses one that is used twice in a session.
"""

from hashlib import blake2b

_TERMINAL = "fix:"
_LONGEST = 64


class Ids:
    def __init__(self, comp_id: str) -> None:
        self.terminal = _TERMINAL + comp_id
        # Or else "A:B" with "C" would be "A" with "B:C".
        self._own = _digest(comp_id) if ":" in comp_id or "#" in comp_id else comp_id

    def of_order(self, cl_ord_id: str) -> str:
        return as_name(f"{self._own}:{cl_ord_id}")

    def of_cross(self, cross_id: str) -> str:
        return as_name(f"{self._own}#x:{cross_id}")

    def made(self, now_ms: int, serial: int) -> str:
        """With the time, since a store that is put back from a copy repeats its serials."""
        return as_name(f"{self._own}#{now_ms:x}.{serial}")


def cl_ord_id_in(id: str, terminal: str | None) -> str:
    """What an order's own session calls it, as far as its id shows."""
    is_from_fix = terminal is not None and terminal.startswith(_TERMINAL)
    return id.removeprefix(f"{(terminal or '')[len(_TERMINAL) :]}:") if is_from_fix else id


def as_name(text: str) -> str:
    """The text itself if the exchange takes it as a name, and else its digest."""
    is_name = len(text) <= _LONGEST and text.isascii() and text.isprintable() and " " not in text
    return text if is_name else _digest(text)


def _digest(text: str) -> str:
    return "~" + blake2b(text.encode(), digest_size=12).hexdigest()
