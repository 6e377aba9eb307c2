"""What an address says, then what its service file says, then what the PG* variables say."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from callmarket.errors import CallmarketError
from callmarket.ledger.addresses.keywords import HONOURED, SETTING_VARIABLES, VARIABLES
from callmarket.ledger.addresses.syntax import in_present_spelling, parse

ADDRESS = "Postgres's address"

# Where Debian's libpq looks. Each build has a folder of its own.
_SYSTEM_FOLDER = "/etc/postgresql-common"


class Parameters:
    """One that is absent reads as empty."""

    def __init__(self, address: str, environment: Mapping[str, str]) -> None:
        self._given = {name: (value, ADDRESS) for name, value in parse(address).items()}
        if service := self["service"] or environment.get("PGSERVICE"):
            self._given = _of_service(service, environment) | self._given
        # An empty `sslmode=` must not switch off what the environment demands.
        for name in [name for name in HONOURED if not self[name]]:
            self._given.pop(name, None)
        for name, variable in (VARIABLES | SETTING_VARIABLES).items():
            if variable and environment.get(variable):
                self._given.setdefault(name, (environment[variable], f"the variable {variable}"))
        if environment.get("PGREQUIRESSL", "").startswith("1"):
            self._given.setdefault("sslmode", ("require", "the variable PGREQUIRESSL"))
        self._require_honoured()

    def __getitem__(self, name: str) -> str:
        return self._given[name][0] if name in self._given else ""

    def origin(self, name: str) -> str:
        return self._given[name][1] if name in self._given else ADDRESS

    def integer(self, name: str) -> int | None:
        try:
            return int(self[name]) if self[name] else None
        except ValueError:
            raise self.refusal(name, "must be a whole number") from None

    def refusal(self, name: str, reason: str) -> CallmarketError:
        return CallmarketError(f"in {self.origin(name)}, the `{name}` parameter {reason}")

    def server_settings(self) -> dict[str, str]:
        return {name.lower(): self[name] for name in self._given if name not in VARIABLES}

    def _require_honoured(self) -> None:
        for name, choices in HONOURED.items():
            if self[name] and not choices:
                raise self.refusal(name, "cannot be honoured by callmarket: remove it")
            if self[name] and self[name] not in choices:
                raise self.refusal(
                    name, f"must be one of {', '.join(choices)}: callmarket can honour no other"
                )


def _of_service(service: str, environment: Mapping[str, str]) -> dict[str, tuple[str, str]]:
    paths = (
        Path(environment.get("PGSERVICEFILE") or f"{environment.get('HOME', '')}/.pg_service.conf"),
        Path(environment.get("PGSYSCONFDIR") or _SYSTEM_FOLDER, "pg_service.conf"),
    )
    for path in paths:
        try:
            lines = [line.strip() for line in path.read_text(errors="replace").splitlines()]
        except FileNotFoundError:
            continue
        except OSError as error:
            raise CallmarketError(f"cannot read {path}: {error.strerror}") from None
        for number, line in enumerate(lines, 1):
            if line.startswith(f"[{service}]"):
                # The first of two lines for one parameter counts.
                section = reversed(list(_section(path, lines, number)))
                return {name: (value, str(path)) for name, value in section}
    raise CallmarketError(
        f"Postgres's service {service} is in neither {paths[0]} nor {paths[1]}:"
        " add it, or set PGSERVICEFILE"
    )


def _section(path: Path, lines: list[str], start: int) -> Iterator[tuple[str, str]]:
    for number, line in enumerate(lines[start:], start + 1):
        if line.startswith("["):
            return
        if line and not line.startswith("#"):
            keyword, equals, text = line.partition("=")
            name, value = in_present_spelling(keyword.strip(), text.strip())
            if not equals or name not in VARIABLES or name == "service":
                raise CallmarketError(
                    f"line {number} of {path} must be one of libpq's parameters, as name=value"
                )
            yield name, value
