"""Checking every file of a backup, with no server."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from callmarket.backup.folder.chain import last_number, steps_of
from callmarket.backup.folder.commands import saved_in
from callmarket.backup.folder.credentials import Credentials
from callmarket.backup.folder.parts import decoded, lines_of
from callmarket.backup.folder.steps import BadFile, Step, manifest_path, read_step
from callmarket.errors import CallmarketError
from callmarket.streams.monitoring.progress import RECORDS_PER_REPORT, Progress


@dataclass(frozen=True)
class Backup:
    """The whole steps at the start of a folder."""

    folder: Path
    last: Step
    credentials: Credentials
    # What is wrong with the next step, if the folder has one.
    fault: BadFile | None

    def steps(self) -> Iterator[Step]:
        """Read afresh, since years of manifests would not fit in memory."""
        for step in steps_of(self.folder, self.last.manifest.number):
            if step.path == self.last.path and step.sha256 != self.last.sha256:
                raise BadFile(step.path, "has been replaced since it was checked")
            yield step


def verify(folder: Path, progress: Progress) -> Backup:
    """An error unless at least the first step is whole."""
    if not (number := last_number(folder)):
        raise CallmarketError(f"{folder} holds no backup: it lacks {manifest_path(Path(), 1)}")
    total = _records_claimed(folder, number)
    credentials, last, records = Credentials(), None, 0
    try:
        for step in steps_of(folder, number):
            for _ in decoded(step, "commands", saved_in):
                records += 1
                if not records % RECORDS_PER_REPORT:
                    progress(records, records / total if total else None)
            if records != step.records:
                raise BadFile(step.path, f"counts {step.records:,} commands, not {records:,}")
            for _ in lines_of(step, "fix"):
                pass
            credentials.add(step)
            last = step
    except BadFile as fault:
        if last is None:
            raise
        return Backup(folder, last, credentials, fault)
    assert last is not None
    return Backup(folder, last, credentials, None)


def _records_claimed(folder: Path, number: int) -> int | None:
    try:
        return read_step(manifest_path(folder, number)).records
    except BadFile:
        return None
