"""Progress through a long log, on standard error. A short log shows none."""

import sys
import time
from typing import Self

_QUIET_S = 1.0
_REDRAW_S = 0.2
# Where standard error is a file, each report stays as a line.
_LINE_S = 10.0
_ERASE_LINE = "\r\x1b[K"


class Meter:
    def __init__(self, doing: str) -> None:
        self._doing = doing
        self._is_terminal = sys.stderr.isatty()
        self._is_drawn = False
        self._due = time.monotonic() + (_QUIET_S if self._is_terminal else _LINE_S)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._erase()

    def __call__(self, records: int, share: float | None) -> None:
        now = time.monotonic()
        if now < self._due:
            return
        text = f"{self._doing}: {records:,} records" + ("" if share is None else f", {share:.0%}")
        sys.stderr.write(_ERASE_LINE + text if self._is_terminal else text + "\n")
        sys.stderr.flush()
        self._is_drawn = self._is_terminal
        self._due = now + (_REDRAW_S if self._is_terminal else _LINE_S)

    def make_way(self) -> None:
        """Call before printing a result, which may go to the same terminal."""
        if self._is_terminal and sys.stdout.isatty():
            self._erase()
            self._due = time.monotonic() + _QUIET_S

    def _erase(self) -> None:
        if self._is_drawn:
            sys.stderr.write(_ERASE_LINE)
            sys.stderr.flush()
            self._is_drawn = False
