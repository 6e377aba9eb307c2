"""The server's settings that our statements rely on, whatever a role or a database was given."""

from collections.abc import Mapping

# Each with its value, and the first version of Postgres that knows it.
_Table = Mapping[str, tuple[str, int]]

_ALWAYS: _Table = {
    # COPY's escape is written as '\'.
    "standard_conforming_strings": ("on", 0),
    # A lock is taken so as to see what its last holder wrote.
    "default_transaction_isolation": ("read committed", 0),
    # A service rests on its connection for as long as nothing happens.
    "idle_session_timeout": ("0", 14),
    # Estimates grow with the tables, though what is read does not. Compiling would then cost most.
    "jit": ("off", 11),
}
# Or else a backend would go on waiting for a lock after its client was killed.
_WATCHFUL: _Table = {"client_connection_check_interval": ("500ms", 14)}
# Work that is cut short for its size would be cut short each time that it was tried.
_UNHURRIED: _Table = {
    "statement_timeout": ("0", 0),
    "transaction_timeout": ("0", 17),
    "idle_in_transaction_session_timeout": ("0", 0),
}


def assumed(version: int, build: str) -> dict[str, str]:
    """`build` is what `version()` gives. Some servers cannot watch their clients, and refuse to."""
    is_windows = any(word in build.lower() for word in ("windows", "visual c++", "mingw"))
    can_watch = "linux" in build.lower() or (version >= 15 and not is_windows)
    return _known_to(version, _ALWAYS) | (_known_to(version, _WATCHFUL) if can_watch else {})


def unhurried(version: int) -> dict[str, str]:
    return _known_to(version, _UNHURRIED)


def quoted(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'


def as_statements(values: Mapping[str, str], *, local: bool) -> str:
    verb = "SET LOCAL" if local else "SET"
    return "; ".join(f"{verb} {quoted(name)} = {_literal(text)}" for name, text in values.items())


def _literal(text: str) -> str:
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'"


def _known_to(version: int, table: _Table) -> dict[str, str]:
    return {name: value for name, (value, since) in table.items() if version >= since}
