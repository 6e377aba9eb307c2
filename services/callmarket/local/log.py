"""A child's log file, which grows across its restarts."""

import re
from pathlib import Path
from typing import BinaryIO

from callmarket.local.files import open_private

# Best first: Java's root cause, then the line with which a program gives up. A JVM that cannot
# start says so first, and why in its last line.
SIGNS_OF_FAILURE = (
    r"^(Caused by:|Unrecognized) ",
    r"^\S*(Exception|Error)\b(?! occurred during initialization)",
    r"\b(FATAL|PANIC|ERROR)\b|error:",
)
# Some builds of mvn write these even to a file.
COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")


class Log:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._run_offset = 0

    def open_for_run(self) -> BinaryIO:
        file = open(self.path, "ab", opener=open_private)  # noqa: SIM115
        self._run_offset = file.tell()
        return file

    def lines(self) -> list[str]:
        """What the latest run has written."""
        with self.path.open("rb") as file:
            file.seek(self._run_offset)
            text = COLOUR_CODE.sub("", file.read().decode(errors="replace"))
        return [line for line in text.splitlines() if line.strip()]

    def telling_line(self) -> str:
        lines = self.lines()
        for sign in SIGNS_OF_FAILURE:
            if matches := [line for line in lines if re.search(sign, line)]:
                return matches[0].strip()
        return lines[-1].strip() if lines else "it wrote nothing"
