"""The three ways to write an address: a URI, `keyword=value` pairs, or a database's name."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from urllib.parse import unquote

from callmarket.errors import CallmarketError
from callmarket.ledger.addresses.keywords import HONOURED, SECRETS, VARIABLES

NOT_AN_ADDRESS = (
    "Postgres's address must be like postgresql://user:password@host:5432/database,"
    " with any special character in the password percent-encoded,"
    " or like host=db user=me password='in quotes'"
)

# An `@` anywhere else before the query means that a part of the password has strayed there.
_URI = re.compile(
    r"postgres(?:ql)?://(?:(?P<user>[^:@/]*)(?::(?P<password>[^@/]*))?@)?"
    r"(?P<hosts>[^@/?]*)(?:/(?P<dbname>[^@?]*))?(?:\?(?P<query>.*))?"
)
_HOST = re.compile(r"(?:\[(?P<ipv6>[^]]+)\]|(?P<name>[^:\[]*))(?::(?P<port>\d*))?")
_PAIR = re.compile(r"(\w+)\s*=\s*(?:'((?:\\.|[^\\'])*)'|(?!')((?:\\.|[^\\\s])*))\s*", re.DOTALL)
_NAME = re.compile(r"[\w.-]+")
_OLDER_SPELLINGS = {
    ("ssl", "true"): ("sslmode", "require"),
    ("requiressl", "1"): ("sslmode", "require"),
    ("requiressl", "0"): ("sslmode", "prefer"),
}


def parse(address: str) -> dict[str, str]:
    """As in 0.1.0, a URI may also name settings of the server, such as `statement_timeout`."""
    address = address.strip()
    if _NAME.fullmatch(address):
        return {"dbname": address}
    uri = _URI.fullmatch(address)
    given = _before_the_query(uri) if uri else {}
    previous = ""
    for pair in _query(uri["query"] or "") if uri else _pairs(address):
        name, value = in_present_spelling(*pair)
        if name not in VARIABLES:
            if previous in SECRETS or "@" in value or not _NAME.fullmatch(name):
                raise CallmarketError(NOT_AN_ADDRESS)
            _refuse_unknown(name, may_be_a_setting=uri is not None)
        given[name], previous = value, name
    for name, value in given.items():
        # As in `user= password=x`. The server would say it back to us.
        if "\0" in value or (name not in SECRETS and re.search(r"password=|://", value)):
            raise CallmarketError(NOT_AN_ADDRESS)
    return given


def in_present_spelling(name: str, value: str) -> tuple[str, str]:
    return _OLDER_SPELLINGS.get((name, value), ("dbname" if name == "database" else name, value))


def unescaped(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text, flags=re.DOTALL)


def _before_the_query(uri: re.Match[str]) -> dict[str, str]:
    hosts, ports = [], []
    for each in uri["hosts"].split(","):
        if not (host := _HOST.fullmatch(each)):
            raise CallmarketError(NOT_AN_ADDRESS)
        hosts.append(host["ipv6"] or host["name"])
        ports.append(host["port"] or "")
    parts = {name: uri[name] for name in ("user", "password", "dbname")}
    parts |= {"host": ",".join(hosts), "port": ",".join(ports) if any(ports) else ""}
    return {name: unquote(value) for name, value in parts.items() if value}


def _query(query: str) -> Iterator[tuple[str, str]]:
    for pair in filter(None, query.split("&")):
        name, equals, value = pair.partition("=")
        if not equals:
            raise CallmarketError(NOT_AN_ADDRESS)
        # To libpq a plus is a plus. To 0.1.0 it was a space, which is all that it can be here.
        if name == "options" and re.search(r"-c\+|\+--", value):
            value = value.replace("+", " ")
        yield unquote(name), unquote(value)


def _pairs(text: str) -> Iterator[tuple[str, str]]:
    position = 0
    while position < len(text):
        if not (pair := _PAIR.match(text, position)):
            raise CallmarketError(NOT_AN_ADDRESS)
        yield pair[1], unescaped(pair[2] or pair[3] or "")
        position = pair.end()


def _refuse_unknown(name: str, *, may_be_a_setting: bool) -> None:
    """A misspelt `sslmode` must be caught before the password has been sent without it."""
    likely = get_close_matches(name.lower(), [*HONOURED, "sslrootcert"], n=1, cutoff=0.8)
    if likely or name.lower().startswith("ssl") or not may_be_a_setting:
        remedy = f"write {likely[0]}" if likely else "mend or remove it"
        raise CallmarketError(f"Postgres's address has the unknown parameter {name}: {remedy}")
