"""Where the servers are, and how to sign in to them."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Self

from callmarket.errors import CallmarketError

DEFAULT_DATA_DIR = Path(".callmarket")

# Both a legal start of a topic's name and a legal name of a schema.
_PREFIX = re.compile(r"(?!pg_)[A-Za-z0-9_][A-Za-z0-9_.-]{0,62}")
_CHOICES = {
    "kafka_security": ("PLAINTEXT", "SSL", "SASL_PLAINTEXT", "SASL_SSL"),
    "kafka_sasl_mechanism": ("PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512"),
}


@dataclass(frozen=True)
class Settings:
    """Each field is also the environment variable `CALLMARKET_<FIELD>`."""

    kafka: str = ""
    postgres: str = field(default="", repr=False)
    prefix: str = "callmarket"
    kafka_security: str = "PLAINTEXT"
    kafka_sasl_mechanism: str = "PLAIN"
    kafka_username: str = ""
    kafka_password: str = field(default="", repr=False)
    kafka_ca_file: str = ""
    kafka_cert_file: str = ""
    kafka_key_file: str = ""

    def __post_init__(self) -> None:
        if not _PREFIX.fullmatch(self.prefix):
            raise CallmarketError(
                f"the prefix {self.prefix!r} must be 1 to 63 letters, digits, dots, dashes or"
                " underscores, and not start with a dot, a dash or pg_"
            )
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in choices:
                raise CallmarketError(f"{_variable(name)} must be one of {', '.join(choices)}")

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] | None = None) -> Self:
        """With no server named, those of a `callmarket up` running in this folder are used."""
        if environment is None:
            environment = os.environ
            if not any(environment.get(_variable(name)) for name in ("kafka", "postgres")):
                environment = {**read_env_file(DEFAULT_DATA_DIR / "env"), **_not_empty(environment)}
        given = {each.name: environment.get(_variable(each.name)) for each in fields(cls)}
        return cls(**{name: value for name, value in given.items() if value})

    def as_environment(self) -> dict[str, str]:
        return _not_empty({_variable(each.name): getattr(self, each.name) for each in fields(self)})

    def required(self, name: str) -> str:
        value: str = getattr(self, name)
        if not value:
            raise CallmarketError(
                f"set {_variable(name)} or --{name}, or start a local stack with `callmarket up`"
            )
        return value


def read_env_file(path: Path) -> dict[str, str]:
    """The `NAME=value` lines of a running local stack; none if it is not running."""
    try:
        lines = path.read_text().splitlines()
    except OSError:
        return {}
    return dict(line.split("=", 1) for line in lines if "=" in line)


def _variable(name: str) -> str:
    return f"CALLMARKET_{name.upper()}"


def _not_empty(values: Mapping[str, str]) -> dict[str, str]:
    return {name: value for name, value in values.items() if value}
