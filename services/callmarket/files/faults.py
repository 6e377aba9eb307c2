"""What is wrong with a file, line by line."""

import json
from collections.abc import Sequence
from pathlib import Path

from callmarket.errors import CallmarketError
from callmarket.messages.values import abridged

_MAX_LISTED = 20
_MAX_NAMED = 10


class FileFault(ValueError):
    """A fault that ends the reading. Whoever opened the file adds its name."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line


class Faults:
    """Gathers a file's faults, so that they can all be mended at once."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._listed: list[str] = []
        self._count = 0

    def add(self, line: int, cause: object) -> None:
        self._count += 1
        if self._count <= _MAX_LISTED:
            self._listed.append(located(self._path, line, cause))

    def account(self, outcome: str) -> str | None:
        if self._count <= 1:
            return f"{self._listed[0]} ({outcome})" if self._count else None
        more = [f"and {self._count - _MAX_LISTED} more"] * (self._count > _MAX_LISTED)
        return "\n  ".join([f"{self._count} faults ({outcome}):", *self._listed, *more])

    def raise_any(self) -> None:
        if account := self.account("nothing was sent"):
            raise CallmarketError(account)


def located(path: Path, line: int | None, cause: object) -> str:
    name = "standard input" if str(path) == "-" else str(path)
    name = name if name.isprintable() else ascii(name)
    return f"{name}: {cause}" if line is None else f"{name}, line {line}: {cause}"


def quoted(text: str) -> str:
    """Users' text, short and safe to print."""
    return json.dumps(abridged(text))


def some_of(names: Sequence[object]) -> str:
    """The first few, and a count of the rest."""
    more = f" and {len(names) - _MAX_NAMED} more" if len(names) > _MAX_NAMED else ""
    return ", ".join(map(str, names[:_MAX_NAMED])) + more
