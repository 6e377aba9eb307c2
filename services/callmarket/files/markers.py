"""Finding a command file's `start_edition` lines."""

import marshal
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile

from callmarket.errors import CallmarketError
from callmarket.messages.commands import StartEdition
from callmarket.messages.editions import FIRST, NEWEST, known
from callmarket.messages.wire import decode_marker

Lines = Iterator[tuple[int, bytes]]

_IN_MEMORY_BYTES = 1 << 20


def marker_in(line: bytes) -> StartEdition | None:
    return decode_marker(line) if b"start_edition" in line else None


def edition_ahead(lines: Lines) -> tuple[int, Lines]:
    """The edition that comes before the next marker, or else the newest; and the lines again."""
    again = _read_ahead(lines)
    edition, _ = next(again)
    return edition, again


def _read_ahead(lines: Lines) -> Lines:
    """Gives the edition first. The lines wait on disk, since a pipe cannot be read twice."""
    edition, count = NEWEST, 0
    with SpooledTemporaryFile(_IN_MEMORY_BYTES) as spool:
        for numbered in lines:
            try:
                marshal.dump(numbered, spool)
            except OSError as error:
                raise CallmarketError(
                    f"cannot read ahead for an edition's marker: {error.strerror};"
                    " set TMPDIR, or give --edition"
                ) from None
            count += 1
            if marker := marker_in(numbered[1]):
                edition = max(FIRST, known(marker.edition) - 1)
                break
        yield edition, b""
        spool.seek(0)
        yield from (marshal.load(spool) for _ in range(count))
    yield from lines
