"""A session's records. The latest are in memory, and any other must be fetched before it is read.

So neither memory nor a takeover grows with what a session has done.
"""

from collections import OrderedDict
from typing import TypeVar, cast

import msgspec

T = TypeVar("T")

_KEPT = 10_000


class NotFetched(Exception):
    """Fetch these keys and try again. Whoever lets this out has changed nothing."""

    def __init__(self, *keys: str) -> None:
        self.keys = keys


class Shelf:
    def __init__(self) -> None:
        # Bytes have yet to be decoded, and None is known to be absent.
        self._known: OrderedDict[str, object] = OrderedDict()
        # Whether each is open.
        self._changed: dict[str, bool] = {}

    def get(self, key: str, kind: type[T]) -> T | None:
        if key not in self._known:
            raise NotFetched(key)
        value = self._known[key]
        if isinstance(value, bytes):
            value = self._known[key] = msgspec.json.decode(value, type=kind)
        return cast("T | None", value)

    def lacks(self, key: str) -> bool:
        return key not in self._known

    def put(self, key: str, value: object, *, is_open: bool = False) -> None:
        """It is stored as it is at the next commit. None deletes."""
        self._known[key] = value
        self._known.move_to_end(key)
        self._changed[key] = is_open

    def add_fetched(self, key: str, value: bytes | None) -> None:
        self._known.setdefault(key, value)

    def take_changes(self) -> list[tuple[str, bool, bytes | None]]:
        changed, self._changed = self._changed, {}
        known, encode = self._known, msgspec.json.encode
        return [
            (key, is_open, None if (value := known[key]) is None else encode(value))
            for key, is_open in changed.items()
        ]

    def forget_all_but_open(self) -> None:
        """For a shelf that has never been stored."""
        self._changed = {key: True for key, is_open in self._changed.items() if is_open}
        self._known = OrderedDict((key, self._known[key]) for key in self._changed)

    def trim(self) -> None:
        """Only while no commit is under way, so that what is dropped can be fetched."""
        known = self._known
        while len(known) > _KEPT and next(iter(known)) not in self._changed:
            known.popitem(last=False)
