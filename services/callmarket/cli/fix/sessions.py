"""`callmarket fix sessions`, `reset` and `prune`."""

from collections.abc import Awaitable, Callable
from datetime import UTC, datetime, timedelta
from typing import Annotated, TypeVar

from cyclopts import Parameter

from callmarket.cli.display.output import say
from callmarket.cli.display.reports import for_people, print_json_lines, show
from callmarket.cli.display.sentences import counted
from callmarket.cli.display.tables import table
from callmarket.cli.history.logs import moment
from callmarket.cli.options import FROM_ENVIRONMENT, AsJson, Servers
from callmarket.cli.running import run_async
from callmarket.errors import CallmarketError
from callmarket.files.command_file import EPOCH, LAST_MS
from callmarket.ledger import fix_sessions
from callmarket.ledger.database import PATIENCE_S, Connection, open_database
from callmarket.ledger.fix_sessions import Listed

T = TypeVar("T")

Session = Annotated[
    str, Parameter(help="Its number in `fix sessions`, or NAME/COMP_ID, or either half.")
]

# A client that was away for a long weekend can still ask for all that it missed.
_KEPT = timedelta(days=7)
_COLUMNS = (">session", "name/CompID", "kind", "connected", "host", ">next in", ">next out")


def sessions(*, as_json: AsJson = False, servers: Servers = FROM_ENVIRONMENT) -> None:
    """Show each session, where it is served, and its sequence numbers."""
    found = _ask(servers, fix_sessions.listing, PATIENCE_S)
    if not for_people(as_json):
        print_json_lines(each._asdict() for each in found)
    elif found:
        show(table(_COLUMNS, map(_row, found)))
    else:
        show("No client has logged on yet.")


def reset(
    session: Session,
    *,
    forget: Annotated[
        bool,
        Parameter(
            negative="",
            help="Also forget its orders, waiting reports and place in the log,"
            " as is needed once the log has been made again.",
        ),
    ] = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    """Start a session's sequence numbers again at 1."""

    async def act(database: Connection) -> Listed:
        found = await fix_sessions.find(database, session)
        await fix_sessions.reset(database, found, forget=forget)
        return found

    found = _ask(servers, act, None)
    rest = "It has forgotten its orders and reports." if forget else "Waiting reports still wait."
    say(f"Reset {found.label}: each side's next number is 1, so its client must reset too. {rest}")


def prune(
    *,
    before: Annotated[str, Parameter(help="A date or a time, at least 7 days ago: 2010-07-19.")],
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    """Delete old messages, and what is kept of old finished orders."""
    cut = EPOCH + timedelta(milliseconds=min(moment("--before", before) or 0, LAST_MS))
    if cut > (latest := datetime.now(UTC) - _KEPT):
        raise CallmarketError(
            f"--before must be {latest:%Y-%m-%d} or earlier:"
            f" the last {_KEPT.days} days are kept for resends"
        )
    batches, records = _ask(servers, lambda database: fix_sessions.prune(database, cut), None)
    say(f"Deleted {counted(batches, 'row')} of messages and {counted(records, 'record')}.")


def _row(each: Listed) -> tuple[object, ...]:
    kind = "drop copy" if each.is_drop_copy else "trading"
    # Shown as host:pid, as in `status`. The rest tells one process's fresh starts apart.
    host = each.host and ":".join(each.host.split(":")[:2])
    return (
        *(each.session, f"{each.name}/{each.comp_id}"),
        f"operator's {kind}" if each.role == "operator" else kind,
        *("yes" if each.is_connected else "no", host, each.next_in, each.next_out),
    )


def _ask(
    servers: Servers, question: Callable[[Connection], Awaitable[T]], timeout_s: float | None
) -> T:
    async def ask() -> T:
        async with open_database(servers.settings(), timeout_s=timeout_s) as database:
            return await question(database)

    return run_async(ask())
