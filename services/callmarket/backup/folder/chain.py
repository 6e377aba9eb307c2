"""Finding a folder's steps. Files with other names are passed over, as sync tools leave many."""

from collections.abc import Iterator
from pathlib import Path

from callmarket.backup.folder.parts import require_size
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
    """Its files are there with the right sizes. Nothing earlier is looked at."""
    if not (number := last_number(folder)):
        return None
    step = read_step(manifest_path(folder, number))
    for part in step.manifest.parts:
        path = step.path.with_name(part.name)
        if not path.exists():
            raise BadFile(path, "is missing")
        require_size(step, part, path.stat().st_size)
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


def _is_being_added(folder: Path, number: int) -> bool:
    """Its files are moved into place before its manifest, which waits among the unfinished."""
    manifest = manifest_path(folder, number)
    return (folder / UNFINISHED / manifest.name).exists() and not manifest.exists()
