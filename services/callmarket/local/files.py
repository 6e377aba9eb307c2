"""Files that only their owner can read, and that are never seen half-written."""

import os
from collections.abc import Callable
from pathlib import Path


def open_private(path: str, flags: int) -> int:
    """An `opener` for `open`."""
    return os.open(path, flags, 0o600)


def write_private(path: Path, text: str) -> None:
    draft = path.with_name(f"{path.name}.new")
    draft.unlink(missing_ok=True)
    with open(draft, "x", encoding="utf-8", opener=open_private) as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


def remembered(path: Path, first_value: Callable[[], str]) -> str:
    if not path.exists():
        write_private(path, first_value())
    return path.read_text(encoding="utf-8")
