"""A step is what one backup added. Its manifest lists its files, and names the step before."""

import hashlib
import re
from pathlib import Path
from typing import Literal, NamedTuple

import msgspec
from msgspec import Struct

from callmarket.errors import CallmarketError
from callmarket.streams.log.recorded import Layout
from callmarket.streams.records.marks import Mark

FORMAT = 1
# Where a step is written until all of it is durable.
UNFINISHED = ".unfinished"
SHELF = re.compile(r"[0-9]{6}")
FILE = re.compile(r"(?P<step>[0-9]{9})\.(json|[a-z]+\.[0-9]+\.jsonl\.gz)")
_STEPS_PER_SHELF = 1000

Kind = Literal["commands", "tokens", "revocations", "fix"]


class BadFile(CallmarketError):
    def __init__(self, path: Path, fault: str) -> None:
        super().__init__(f"{path} {fault}")


class Part(Struct, frozen=True):
    """One file of a step."""

    name: str
    kind: Kind
    lines: int
    size: int
    sha256: str


class Reach(Struct, frozen=True):
    """How much of a partition of `commands` this step and those before it hold."""

    records: int = 0
    next_offset: int = 0
    mark: Mark | None = None


class Tables(Struct, frozen=True):
    """What was last read from Postgres, and when."""

    at: int
    tokens_sha256: str
    fix_cursor: str
    # Its digest. No token is ever deleted, so a Postgres without it has lost something.
    newest_token: str = ""


class Manifest(Struct, frozen=True):
    number: int
    # The checksum of the step before. Empty in the first.
    follows: str
    # Every command that was committed by this time is in this step or an earlier one.
    moment: int
    prefix: str
    layout: Layout
    commands: list[Reach]
    tables: Tables
    revocations_sha256: str
    parts: list[Part]


class Step(NamedTuple):
    path: Path
    manifest: Manifest
    sha256: str

    @property
    def records(self) -> int:
        """Of `commands`, with those of earlier steps."""
        return sum(each.records for each in self.manifest.commands)


class _Sealed(Struct):
    """A manifest has its own checksum, since the last has no successor to vouch for it."""

    format: int
    sha256: str
    step: msgspec.Raw


def sha256_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def manifest_path(folder: Path, number: int) -> Path:
    return folder / f"{number // _STEPS_PER_SHELF:06}" / f"{number:09}.json"


def part_name(number: int, kind: Kind, index: int) -> str:
    return f"{number:09}.{kind}.{index}.jsonl.gz"


def sealed(manifest: Manifest) -> bytes:
    text = msgspec.json.encode(manifest)
    return msgspec.json.encode(_Sealed(FORMAT, sha256_of(text), msgspec.Raw(text))) + b"\n"


def read_step(path: Path) -> Step:
    try:
        found = msgspec.json.decode(content_of(path), type=_Sealed)
        if sha256_of(bytes(found.step)) != found.sha256:
            raise BadFile(path, "is damaged: its checksum is wrong")
        if found.format != FORMAT:
            raise BadFile(path, f"is of format {found.format}, and this release knows {FORMAT}")
        manifest = msgspec.json.decode(found.step, type=Manifest)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise BadFile(path, f"is damaged, or no manifest of a backup ({error})") from None
    if path.name != manifest_path(path.parent, manifest.number).name:
        raise BadFile(path, f"is misnamed: it holds step {manifest.number}")
    if not all(FILE.fullmatch(part.name) for part in manifest.parts):
        raise BadFile(path, "lists a file that is no part of a backup")
    return Step(path, manifest, found.sha256)


def content_of(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        raise BadFile(path, "is missing") from None
    except OSError as error:
        raise BadFile(path, f"cannot be read: {error.strerror}") from None
