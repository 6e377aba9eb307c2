"""`sys.stdin`, `sys.stdout` and `sys.stderr` for a command, so that any `print` is safe."""

import codecs
import io
import sys
from contextlib import suppress
from functools import cache
from typing import Any, TextIO

from callmarket.cli.display.descriptors import (
    STDERR,
    STDIN,
    STDOUT,
    Input,
    Log,
    OutputLost,
    Remarks,
    Results,
)

_SPELL_OUT = "callmarket.spell_out"
_IN_ASCII = str.maketrans({"×": "x", "−": "-", "…": "..."})


class StandardStreams:
    """Takes the place of Python's own. Make it before anything opens a file or a socket."""

    def __init__(self) -> None:
        sys.stdin = _text(io.BufferedReader(Input(STDIN)), like=sys.stdin)
        self._results, self._remarks = Results(STDOUT), Remarks(STDERR)
        is_unbuffered = getattr(sys.stdout, "write_through", False)
        results = self._results if is_unbuffered else io.BufferedWriter(self._results)
        sys.stdout = _text(results, like=sys.stdout, by_line=self._results.isatty())
        sys.stderr = _text(io.BufferedWriter(self._remarks), like=sys.stderr)

    def finish(self) -> OutputLost | None:
        """Write what is waiting, and tell of anything that was lost since the start."""
        with suppress(OutputLost):
            sys.stdout.flush()
        sys.stderr.flush()
        # Python flushes again on its way out, and would complain.
        self._results.is_abandoned = self._results.loss is not None
        return self._results.loss or self._remarks.loss


@cache
def log_stream() -> TextIO:
    return _text(io.BufferedWriter(Log(STDERR)), like=sys.stderr)


def _text(binary: Any, *, like: TextIO | None, by_line: bool = True) -> TextIO:
    """`like` is Python's own stream, or None if the descriptor was closed."""
    encoding = like.encoding if like else "utf-8"
    # Written through, so that text keeps its place among bytes that go to `buffer`.
    return io.TextIOWrapper(
        binary, encoding, _SPELL_OUT, line_buffering=by_line, write_through=True
    )


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """What the encoding lacks: our own signs in ASCII, and anything else as an escape."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end].translate(_IN_ASCII)
    return lacking.encode("ascii", "backslashreplace").decode(), error.end


codecs.register_error(_SPELL_OUT, _spell_out)
