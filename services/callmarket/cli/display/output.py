"""Printing records: a table on a terminal, and JSON Lines into a pipe."""

import base64
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from rich.console import Console
from rich.text import Text

from callmarket.cli.display.reports import for_people
from callmarket.cli.display.sentences import clock_time, printable, sentence
from callmarket.messages.diagnosis import parse_object
from callmarket.messages.wire import encode

_STYLES = {
    "trade": "bold green",
    "rejected": "red",
    "review_refused": "red",
    "trade_adjusted": "bold yellow",
    "trade_flagged": "yellow",
    "trade_cancelled": "yellow",
}


class JsonLines:
    def print(self, record: bytes | None, at: int | None = None) -> None:
        sys.stdout.buffer.write((record or b"") + b"\n")

    def flush(self) -> None:
        sys.stdout.flush()


class Rows(JsonLines):
    """A table that is printed a row at a time, since a topic may have no end."""

    def __init__(self) -> None:
        self._console = Console(highlight=False, soft_wrap=True)
        self._console.print(_row("time (UTC)", "product", "seq", "type", "detail"), style="bold")

    def print(self, record: bytes | None, at: int | None = None) -> None:
        fields = _fields(record)
        at = fields.get("at") if at is None else at
        kind = str(fields.get("type", "unreadable"))
        row = _row(
            clock_time(at) if isinstance(at, int) else "",
            str(fields.get("product", "")),
            str(fields.get("seq", "")),
            kind,
            sentence(fields),
        )
        self._console.print(row, style=_STYLES.get(kind))


@contextmanager
def printer(as_json: bool) -> Iterator[JsonLines]:
    output = Rows() if for_people(as_json) else JsonLines()
    yield output
    output.flush()


def say(text: str) -> None:
    """Tell the user, on standard error."""
    print("\n".join(map(printable, text.split("\n"))), file=sys.stderr)


def as_one_line(record: bytes | None) -> bytes:
    """A record from anyone as a line of JSON Lines, wrapped if it is no JSON object."""
    try:
        parse_object(record or b"")
    except ValueError:
        return encode({"raw": record and base64.b64encode(record).decode()})
    # JSON has line breaks only as white space.
    return (record or b"").replace(b"\n", b" ").replace(b"\r", b" ")


def _fields(record: bytes | None) -> dict[str, Any]:
    try:
        return parse_object(record or b"")
    except ValueError:
        return {"record": repr(record)[:200]}


def _row(time: str, product: str, seq: str, kind: str, detail: str) -> Text:
    return Text(printable(f"{time:<12}  {product:<10} {seq:>6}  {kind:<22} {detail}"))
