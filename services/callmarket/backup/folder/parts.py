"""Reading a step's files, each of which is JSON Lines in gzip."""

import gzip
import zlib
from collections.abc import Callable, Iterator
from typing import TypeVar

import msgspec

from callmarket.backup.folder.steps import BadFile, Kind, Part, Step, content_of, sha256_of

T = TypeVar("T")


def sound_content(step: Step, part: Part) -> bytes:
    path = step.path.with_name(part.name)
    content = content_of(path)
    _require_size(step, part, len(content))
    if sha256_of(content) != part.sha256:
        raise BadFile(path, "is damaged, or of another backup: its checksum is wrong")
    return content


def _require_size(step: Step, part: Part, size: int) -> None:
    if size != part.size:
        fault = "is cut short" if size < part.size else "is damaged, or of another backup"
        raise BadFile(
            step.path.with_name(part.name), f"{fault}: it has {size:,} bytes, not {part.size:,}"
        )


def lines_of(step: Step, kind: Kind) -> Iterator[bytes]:
    return decoded(step, kind, bytes)


def decoded(step: Step, kind: Kind, decode: Callable[[bytes], T]) -> Iterator[T]:
    """Nothing is given from a file until its checksum has been found right."""
    for part in step.manifest.parts:
        if part.kind != kind:
            continue
        path, content = step.path.with_name(part.name), sound_content(step, part)
        try:
            yield from map(decode, gzip.decompress(content).split(b"\n")[:-1])
        except (msgspec.DecodeError, ValueError, EOFError, gzip.BadGzipFile, zlib.error) as error:
            raise BadFile(path, f"does not hold {kind} ({error})") from None
