"""Rewrites the list of the broker's jars. Run by `make jars`; needs mvn."""

import tempfile
from pathlib import Path

from callmarket.local.jar_list import JAR_LIST, Jar, sha256_of
from callmarket.local.maven import copy_dependencies

WANTED = ("org.apache.kafka:kafka_2.13:4.4.0", "org.apache.logging.log4j:log4j-slf4j-impl:2.25.5")

NEVER_LOADED = {
    "scala-reflect",  # for compile-time macros
    "caffeine",  # for tiered storage
    # Of commons-validator, which depends on these, Kafka uses only the address check.
    "commons-beanutils",
    "commons-collections",
    "commons-digester",
    "commons-logging",
}


def resolve_jars(folder: Path) -> list[Jar]:
    copy_dependencies(WANTED, folder, lambda _: None, transitive=True)
    repository = folder / "repository"
    jars = []
    for path in repository.rglob("*.jar"):
        *group, artifact, version, _ = path.relative_to(repository).parts
        if artifact not in NEVER_LOADED:
            jars.append(Jar(".".join(group), artifact, version, sha256_of(path)))
    return sorted(jars)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        jars = resolve_jars(Path(scratch))
    JAR_LIST.write_text("".join(f"{jar.sha256}  {jar.coordinates}\n" for jar in jars))
