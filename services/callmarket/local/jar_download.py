"""Downloads jars with mvn, which honours the user's mirror, or else with jgo."""

import shutil
from collections.abc import Callable, Sequence
from pathlib import Path

from callmarket.local.errors import LocalStackError
from callmarket.local.jar_list import Jar
from callmarket.local.maven import copy_dependencies


def download(jars: Sequence[Jar], folder: Path, report: Callable[[str], None]) -> None:
    if shutil.which("mvn"):
        copy_dependencies([jar.coordinates for jar in jars], folder, report, transitive=False)
    else:
        _download_with_jgo(jars, folder, report)
    for path in list(folder.glob("repository/**/*.jar")):
        path.replace(folder / path.name)


def _download_with_jgo(jars: Sequence[Jar], folder: Path, report: Callable[[str], None]) -> None:
    # Imported late: it is slow to load, and a missing `local` extra is reported in words.
    from jgo.maven import MavenContext

    maven = MavenContext(repo_cache=folder / "repository", timeout=30)
    for number, jar in enumerate(jars, 1):
        report(f"{number}/{len(jars)} {jar.file_name}")
        try:
            maven.project(jar.group, jar.artifact).at_version(jar.version).artifact().resolve()
        except (OSError, RuntimeError) as error:
            raise LocalStackError(f"cannot download {jar.coordinates}: {error}") from error
