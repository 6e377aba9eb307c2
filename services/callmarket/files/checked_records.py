"""A whole command file, checked before any of it is sent."""

import marshal
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from callmarket.errors import CallmarketError
from callmarket.files.command_file import read_command_file
from callmarket.files.faults import Faults
from callmarket.messages.commands import Unreadable

# A broker's default limit, less a batch's own bytes.
MAX_RECORD_BYTES = (1 << 20) - 256


@dataclass
class CheckedRecords:
    """Held on disk, since standard input cannot be read twice and a file may change."""

    spool: IO[bytes]
    count: int = 0
    misplaced: int = 0

    def __iter__(self) -> Iterator[tuple[str | None, bytes | None]]:
        """Each record, after its product."""
        self.spool.seek(0)
        return (marshal.load(self.spool) for _ in range(self.count))


@contextmanager
def checked_records(
    path: Path, encoding: str | None = None, *, allow_malformed: bool = False
) -> Iterator[CheckedRecords]:
    """A raw line is no fault: it says exactly what the log held."""
    faults = Faults(path)
    with TemporaryFile() as spool:
        records = CheckedRecords(spool)
        for entry in read_command_file(path, encoding):
            command = entry.command
            if entry.is_misplaced:
                records.misplaced += 1
            elif len(entry.record or b"") > MAX_RECORD_BYTES:
                faults.add(entry.line, f"Kafka takes no record of over {MAX_RECORD_BYTES} bytes")
            elif isinstance(command, Unreadable) and not (allow_malformed or entry.is_raw):
                faults.add(entry.line, command.detail)
            else:
                _hold(spool, (command.product, entry.record))
                records.count += 1
        faults.raise_any()
        yield records


def _hold(spool: IO[bytes], record: tuple[str | None, bytes | None]) -> None:
    try:
        marshal.dump(record, spool)
    except OSError as error:
        raise CallmarketError(
            f"cannot hold the commands in a temporary file: {error.strerror}; set TMPDIR"
        ) from None
