"""Adding a step to a folder, so that a kill or a full disk at any point leaves the rest whole.

All of a step is made durable among the unfinished files. Then its parts are moved into place, and
last its manifest. A step whose moving was cut short is finished by the next writer.
"""

import fcntl
import gzip
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from callmarket.backup.folder.chain import last_number
from callmarket.backup.folder.steps import (
    UNFINISHED,
    Kind,
    Manifest,
    Part,
    Step,
    manifest_path,
    part_name,
    read_step,
    sealed,
    sha256_of,
)
from callmarket.errors import CallmarketError

# Before compression. A part is held in memory, both to write it and to read it.
PART_BYTES = 16_000_000
_GZIP_LEVEL = 4
# The files hold every participant's orders, and the digests of the tokens.
_PRIVATE_FILE, _PRIVATE_FOLDER = 0o600, 0o700


class CannotWrite(CallmarketError):
    """As on a full disk, which may pass."""


class Draft:
    """A step that does not count yet."""

    def __init__(self, folder: Path, number: int) -> None:
        self.number = number
        self._folder = folder
        self._parts: list[Part] = []
        self._lines: dict[Kind, list[bytes]] = {}
        self._sizes: dict[Kind, int] = {}

    def add(self, kind: Kind, lines: Iterable[bytes]) -> None:
        for line in lines:
            self._lines.setdefault(kind, []).append(line)
            size = self._sizes[kind] = self._sizes.get(kind, 0) + len(line)
            if size >= PART_BYTES:
                self._write(kind)

    def discard(self) -> None:
        """Forget all that was added."""
        self._parts, self._lines, self._sizes = [], {}, {}
        with _named_failures(self._folder):
            _settle(self._folder)

    def parts(self) -> list[Part]:
        for kind in list(self._lines):
            self._write(kind)
        return self._parts

    def publish(self, manifest: Manifest) -> Step:
        path = manifest_path(self._folder, self.number)
        unfinished = self._folder / UNFINISHED
        with _named_failures(self._folder):
            # Under its own name only once it is whole, since that name decides the step.
            _write_durably(unfinished / "manifest", sealed(manifest))
            (unfinished / "manifest").rename(unfinished / path.name)
            _sync(unfinished)
            _settle(self._folder)
        return read_step(path)

    def _write(self, kind: Kind) -> None:
        lines = self._lines.pop(kind)
        del self._sizes[kind]
        content = gzip.compress(b"\n".join([*lines, b""]), _GZIP_LEVEL, mtime=0)
        name = part_name(self.number, kind, 1 + sum(each.kind == kind for each in self._parts))
        with _named_failures(self._folder):
            _write_durably(self._folder / UNFINISHED / name, content)
        self._parts.append(Part(name, kind, len(lines), len(content), sha256_of(content)))


@contextmanager
def sole_writer(folder: Path) -> Iterator[None]:
    """The system drops the lock however the process ends."""
    with _named_failures(folder):
        if folder.exists() and not folder.is_dir():
            raise CallmarketError(f"{folder} is a file: name a folder for the backup")
        _make_folder(folder)
        _make_folder(folder / UNFINISHED)
        lock = os.open(folder / ".lock", os.O_RDWR | os.O_CREAT, _PRIVATE_FILE)
    try:
        with _named_failures(folder):
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise CallmarketError(
                    f"another backup is writing to {folder}: wait for it, or name another folder"
                ) from None
        yield
    finally:
        os.close(lock)


@contextmanager
def next_draft(folder: Path) -> Iterator[Draft]:
    """For the sole writer. What is not published takes no room afterwards."""
    with _named_failures(folder):
        _settle(folder)
    try:
        yield Draft(folder, last_number(folder) + 1)
    finally:
        # The next writer does the same, and reports it if it fails again.
        with suppress(OSError, CallmarketError):
            _settle(folder)


def _settle(folder: Path) -> None:
    """Move the next step into place if all of it is there, and delete what is left."""
    unfinished = folder / UNFINISHED
    path = manifest_path(folder, last_number(folder) + 1)
    if (waiting := unfinished / path.name).exists():
        _make_folder(path.parent)
        for part in read_step(waiting).manifest.parts:
            if not path.with_name(part.name).exists():
                (unfinished / part.name).rename(path.with_name(part.name))
        _sync(path.parent)
        waiting.rename(path)
        _sync(path.parent)
    for each in filter(Path.is_file, unfinished.iterdir()):
        each.unlink()


def _write_durably(path: Path, content: bytes) -> None:
    descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, _PRIVATE_FILE)
    with os.fdopen(descriptor, "wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _make_folder(folder: Path) -> None:
    if not folder.is_dir():
        if not folder.parent.exists():
            _make_folder(folder.parent)
        folder.mkdir(_PRIVATE_FOLDER, exist_ok=True)
        _sync(folder.parent)


def _sync(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


@contextmanager
def _named_failures(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise CannotWrite(
            f"cannot write to {folder}: {error.strerror}. Any earlier backup there is unharmed"
        ) from None
