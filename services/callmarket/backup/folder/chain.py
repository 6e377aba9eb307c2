"""Finding a folder's steps. Files with other names are passed over, as sync tools leave many."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from callmarket.backup.folder.parts import sound_content
from callmarket.backup.folder.steps import (
    FILE,
    SHELF,
    UNFINISHED,
    BadFile,
    Step,
    manifest_path,
    read_step,
)
from callmarket.errors import CallmarketError


def last_number(folder: Path) -> int:
    """Of the last step that has any file here, or 0. Only the last shelf is listed."""
    try:
        shelves = [each for each in folder.iterdir() if SHELF.fullmatch(each.name)]
        for shelf in sorted(filter(Path.is_dir, shelves), reverse=True):
            names = filter(None, (FILE.fullmatch(each.name) for each in shelf.iterdir()))
            if last := max((int(name["step"]) for name in names), default=0):
                return last - 1 if _is_being_added(folder, last) else last
    except NotADirectoryError:
        raise CallmarketError(f"{folder} is a file: name the backup's folder") from None
    except OSError as error:
        raise CallmarketError(f"cannot read {error.filename}: {error.strerror}") from None
    return 0


def last_step(folder: Path) -> Step | None:
    """Its files are checked. Nothing earlier is looked at."""
    if not (number := last_number(folder)):
        return None
    step = read_step(manifest_path(folder, number))
    _check_parts(step.path, step.sha256)
    return step


def steps_of(folder: Path, last: int) -> Iterator[Step]:
    """From the first, each being the successor of the one before."""
    before = None
    for number in range(1, last + 1):
        step = read_step(manifest_path(folder, number))
        if before is not None and step.manifest.follows != before.sha256:
            raise BadFile(
                step.path, f"does not follow {before.path}: one of them is of another backup"
            )
        yield (before := step)


@lru_cache(maxsize=1)
def _check_parts(manifest: Path, _sha256: str) -> None:
    """Once only, since a quiet exchange's last step may be large, and the last for days."""
    step = read_step(manifest)
    for part in step.manifest.parts:
        sound_content(step, part)


def _is_being_added(folder: Path, number: int) -> bool:
    """Its files are moved into place before its manifest, which waits among the unfinished."""
    manifest = manifest_path(folder, number)
    return (folder / UNFINISHED / manifest.name).exists() and not manifest.exists()
