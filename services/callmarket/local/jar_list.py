"""The committed list of the broker's jars: a SHA-256 sum and Maven coordinates on each line."""

import hashlib
from pathlib import Path
from typing import NamedTuple

JAR_LIST = Path(__file__).with_name("kafka-jars.sha256")


class Jar(NamedTuple):
    group: str
    artifact: str
    version: str
    sha256: str

    @property
    def coordinates(self) -> str:
        return f"{self.group}:{self.artifact}:{self.version}"

    @property
    def file_name(self) -> str:
        return f"{self.artifact}-{self.version}.jar"

    def is_intact_in(self, folder: Path) -> bool:
        path = folder / self.file_name
        return path.exists() and sha256_of(path) == self.sha256


def pinned_jars(jar_list: Path = JAR_LIST) -> list[Jar]:
    jars = []
    for line in jar_list.read_text().splitlines():
        sha256, coordinates = line.split()
        group, artifact, version = coordinates.split(":")
        jars.append(Jar(group, artifact, version, sha256))
    return jars


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
