"""`callmarket fix messages`."""

import sys
from collections.abc import AsyncIterator
from datetime import timedelta
from typing import Annotated, NamedTuple

from cyclopts import Parameter, validators

from callmarket.cli.display.reports import for_people, show
from callmarket.cli.display.rows import TimedRows
from callmarket.cli.fix.sessions import Session
from callmarket.cli.history.logs import TIME_FORMS, moment
from callmarket.cli.options import FROM_ENVIRONMENT, AsJson, Servers
from callmarket.cli.running import run_async
from callmarket.files.command_file import EPOCH, LAST_MS
from callmarket.fix.store.transcript import Line, unpacked
from callmarket.ledger import fix_sessions
from callmarket.ledger.database import Connection, open_database
from callmarket.messages.wire import encode
from callmarket.streams.settings import Settings

_WIDTHS = {"way": 3, "number": 6, "type": 4, "message": 0}
# A message has the service's time, and its row has Postgres's.
_CLOCKS_DIFFER_MS = 3_600_000


class Span(NamedTuple):
    since: int
    until: int
    last: int | None


def messages(
    session: Session,
    *,
    last: Annotated[
        int | None, Parameter(validator=validators.Number(gte=1), help="Only the last so many.")
    ] = None,
    since: Annotated[str | None, Parameter(help=f"Like {TIME_FORMS}.")] = None,
    until: Annotated[str | None, Parameter(help="The same. A day includes all of it.")] = None,
    as_json: AsJson = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    """Print what a session sent and received, with passwords hidden."""
    end = moment("--until", until, ends_day=True)
    span = Span(moment("--since", since) or 0, LAST_MS if end is None else end, last)
    rows = TimedRows(_WIDTHS) if for_people(as_json) else None
    run_async(_print(servers.settings(), session, span, rows))
    if rows is not None and rows.is_empty:
        show("No such message is stored.")


async def _print(settings: Settings, written: str, span: Span, rows: TimedRows | None) -> None:
    async with open_database(settings, timeout_s=None) as database:
        session = (await fix_sessions.find(database, written)).session
        if span.last is None:
            async for era, line in _lines(database, session, span):
                _print_line(era, line, rows)
            return
        newest = []
        async for each in _lines(database, session, span):
            newest.append(each)
            if len(newest) == span.last:
                break
    for era, line in reversed(newest):
        _print_line(era, line, rows)


async def _lines(database: Connection, session: int, span: Span) -> AsyncIterator[tuple[int, Line]]:
    """With their eras. The newest come first if only the last are wanted."""
    is_backwards = span.last is not None
    since = EPOCH + timedelta(milliseconds=min(span.since, LAST_MS) - _CLOCKS_DIFFER_MS)
    stored = fix_sessions.batches(database, session, since=since, is_backwards=is_backwards)
    async for era, batch in stored:
        for line in unpacked(batch)[:: -1 if is_backwards else 1]:
            if span.since <= line.at <= span.until:
                yield era, line


def _print_line(era: int, line: Line, rows: TimedRows | None) -> None:
    text = line.raw.decode("latin-1")
    type = text.partition("\x0135=")[2].partition("\x01")[0]
    way, message = "in" if line.is_inbound else "out", text.replace("\x01", "|")
    if rows is None:
        fields = {"at": line.at, "direction": way, "era": era, "number": line.number}
        sys.stdout.buffer.write(encode(fields | {"type": type, "message": message}) + b"\n")
    else:
        rows.print(line.at, way, str(line.number), type, message)
