"""Runs mvn on a throwaway project."""

import os
import pwd
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from callmarket.local.errors import LocalStackError
from callmarket.local.process import Process

GOAL = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies"

POM = """<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>callmarket</groupId><artifactId>local-kafka</artifactId><version>1</version>
  <dependencies>{}</dependencies>
</project>"""
DEPENDENCY = (
    "<dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version>"
    "<exclusions>{exclusions}</exclusions></dependency>"
)
EXCLUDE_ALL = "<exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>"


def copy_dependencies(
    coordinates: Sequence[str], folder: Path, report: Callable[[str], None], *, transitive: bool
) -> None:
    """Copy jars into `folder/repository`, laid out as a Maven repository."""
    exclusions = "" if transitive else EXCLUDE_ALL
    dependencies = (DEPENDENCY.format(*c.split(":"), exclusions=exclusions) for c in coordinates)
    (folder / "pom.xml").write_text(POM.format("".join(dependencies)))
    options = ["-DoutputDirectory=repository", "-Dmdep.useRepositoryLayout=true"]
    if not _has_own_home():
        options.append(f"-Dmaven.repo.local={folder / 'm2'}")
    mvn = Process("mvn", ["mvn", "--batch-mode", GOAL, *options], folder / "mvn.log", cwd=folder)
    try:
        mvn.start()
        while mvn.wait(0.2) is None:
            files = re.findall(r"Downloaded from \S+ \S+/(\S+)", "\n".join(mvn.log.lines()))
            if files:
                report(f"mvn has fetched {len(files)} files: {files[-1]}")
    finally:
        mvn.kill()
    if mvn.exit_code != 0:
        raise LocalStackError(f"cannot download the jars: {mvn.failure()}")


def _has_own_home() -> bool:
    """mvn keeps its cache in the account's home, whatever HOME says."""
    try:
        return os.access(pwd.getpwuid(os.getuid()).pw_dir, os.W_OK)
    except KeyError:
        return False
