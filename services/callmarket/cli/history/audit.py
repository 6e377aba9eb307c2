"""`callmarket audit`."""

import sys
from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.display.meter import Meter
from callmarket.cli.display.reports import for_people, print_json_lines, show
from callmarket.cli.display.sentences import printable
from callmarket.cli.display.tables import table
from callmarket.cli.history.logs import ALL_DATES, DateFlags
from callmarket.cli.options import FROM_ENVIRONMENT, AsJson, Servers
from callmarket.cli.running import run_async
from callmarket.messages.comparison import first_difference
from callmarket.replay.audit import auditor
from callmarket.replay.audit.findings import Difference, Tally
from callmarket.replay.audit.ranged import Trusted, audit_dates
from callmarket.replay.audit.topics import any_difference
from callmarket.streams.connecting.tuning import tune_process

AcrossReleases = Annotated[
    bool,
    Parameter(
        negative="",
        help="Allow what a later release may change, as the services do: added fields, and the"
        " wording of `detail`.",
    ),
]


def audit(
    *,
    dates: DateFlags = ALL_DATES,
    across_releases: AcrossReleases = False,
    as_json: AsJson = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    tune_process()
    compare = first_difference if across_releases else any_difference
    found: list[Tally] | Difference
    trusted: list[Trusted] = []
    with Meter("Auditing") as meter:
        if (chosen := dates.checked()) is None:
            found = run_async(auditor.audit(servers.settings(), meter, compare))
        else:
            outcome = run_async(audit_dates(servers.settings(), chosen, meter, compare))
            found, trusted = (outcome, []) if isinstance(outcome, Difference) else outcome
    if not for_people(as_json):
        print_json_lines([found] if isinstance(found, Difference) else [*found, *trusted])
    elif isinstance(found, Difference):
        _show_difference(found)
    else:
        _show_counts(found)
        if chosen is not None:
            _show_trusted(trusted)
    if isinstance(found, Difference):
        sys.exit(1)


def _show_difference(difference: Difference) -> None:
    print(printable(f"First difference: {difference.place}"))
    for label in ("problem", "found", "expected"):
        if (text := getattr(difference, label)) is not None:
            print(printable(f"  {label:<9} {text}"))


def _show_trusted(trusted: list[Trusted]) -> None:
    if trusted:
        rows = [(each.product, str(each.trade_date), each.seq, each.trade) for each in trusted]
        columns = ["trusted the stored state of", "before the session of", ">after seq", ">trade"]
        show(table(columns, rows))
    show("Only a full audit checks the index of sessions, market-data and the other dates.")


def _show_counts(tallies: list[Tally]) -> None:
    commands, *compared = tallies
    rows = [(each.source, f"{each.agree:,}", f"{each.behind:,}") for each in compared]
    show(
        table(["", ">agree", ">still to come"], rows),
        f"No difference from what the {commands.agree:,} commands give.",
    )
