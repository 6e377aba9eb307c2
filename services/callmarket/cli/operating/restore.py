"""`callmarket restore`."""

import json
import shlex
import sys
from typing import Annotated

from cyclopts import Parameter

from callmarket.backup.folder.steps import Manifest
from callmarket.backup.restoring import sequence
from callmarket.backup.restoring.claiming import inspect
from callmarket.backup.restoring.sequence import Choices, Outcome
from callmarket.cli.display.meter import Meter
from callmarket.cli.display.output import say
from callmarket.cli.display.reports import date_and_time
from callmarket.cli.display.sentences import counted
from callmarket.cli.operating.backup import Folder, verified
from callmarket.cli.operating.operator_name import Operator, name_of
from callmarket.cli.options import FROM_ENVIRONMENT, Servers
from callmarket.cli.running import run_async
from callmarket.errors import CallmarketError
from callmarket.messages.editions import NEWEST, UPGRADE_STEP
from callmarket.messages.values import abridged, is_name
from callmarket.streams.clock import MOST_AHEAD_MS, now_ms
from callmarket.streams.connecting.tuning import tune_process

# Postgres is read just before Kafka, so a longer gap means that it was away.
_TABLES_BEHIND_MS = 60_000
_ANSWERS = {"": True, "y": True, "yes": True, "n": False, "no": False}


def restore(
    folder: Folder,
    /,
    *,
    halt: Annotated[
        bool | None,
        Parameter(help="Halt every product. With neither flag, a terminal is asked; else no."),
    ] = None,
    partial: Annotated[
        bool, Parameter(negative="", help="Take a damaged or partial copy to its last whole step.")
    ] = False,
    start_over: Annotated[
        bool, Parameter(negative="", help="First delete what an unfinished restore wrote.")
    ] = False,
    operator: Operator = None,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    settings = servers.settings()
    if operator is not None and not is_name(operator):
        raise CallmarketError(
            f"the operator {abridged(operator)!r} must be 1 to 64 printable ASCII characters with"
            " no spaces"
        )
    backup = verified(folder, may_be_partial=partial)
    saved = backup.last.manifest
    # Before the question, which would be in vain.
    run_async(inspect(settings))
    if backup.fault:
        say(f"{backup.fault}, so all after step {saved.number} is left out, revocations too.")
    say(f"The backup's last moment is {date_and_time(saved.moment)}. It is of {saved.prefix}.")
    if saved.moment - saved.tables.at > _TABLES_BEHIND_MS:
        say(f"Its tokens and FIX sessions are older, of {date_and_time(saved.tables.at)}.")
    choices = Choices(_ask(saved) if halt is None else halt, name_of(operator), start_over)

    tune_process()
    outcome = run_async(sequence.restore(settings, backup, choices, _announced))
    if outcome is None:
        say("An earlier restore was killed as it ended. It stands as it was, with any halts.")
    else:
        say(f"Restored {counted(backup.last.records, 'command')} under {settings.prefix}.")
        _report(outcome, saved)
    say(
        "Events, reviews, market data and the ledger are yet to be computed again: start the"
        " services, and let participants in once `callmarket status` shows no lag.\nRevoke again"
        " any token that was revoked after the last moment, repeat any later suspension or ruling,"
        " and back up into a new folder."
    )


def _announced(doing: str) -> Meter:
    say(f"{doing}...")
    return Meter(doing)


def _ask(saved: Manifest) -> bool:
    if not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return False
    say("Orders that were filled or cancelled after that will be live again.")
    if saved.layout.edition < NEWEST:
        say(f"A halt needs edition {NEWEST}, so it would also end this exchange's upgrade.")
    while True:
        print("Halt every product until you have looked? [Y/n] ", end="", file=sys.stderr)
        sys.stderr.flush()
        if not (line := sys.stdin.readline()):
            raise CallmarketError("no answer came: give --halt or --no-halt")
        if (answer := _ANSWERS.get(line.strip().lower())) is not None:
            return answer


def _report(outcome: Outcome, saved: Manifest) -> None:
    standing = outcome.standing
    say(
        f"The books held {counted(standing.open_orders, 'order')} at the last moment, with any that"
        " were filled or cancelled after it."
    )
    for product, count in sorted(standing.pending_crosses.items()):
        say(f"Crosses pending in {product}: {count}. One that is due trades before any halt.")
    if halted := sorted(outcome.halted):
        say(f"Halted {', '.join(halted)}. To resume one: {_sending('resume', halted[0])}")
    elif trading := sorted(standing.clocks.keys() - standing.halted):
        say(f"Nothing was halted, so they can trade. To halt one: {_sending('halt', trading[0])}")
    if standing.halted:
        say(f"Already halted at the last moment: {', '.join(sorted(standing.halted))}.")
    if outcome.layout.edition < NEWEST:
        say(f"The exchange is at edition {outcome.layout.edition}: {UPGRADE_STEP}.")
    elif saved.layout.edition < NEWEST:
        say(f"Edition {NEWEST} is now in force.")
    for product, clock in sorted(standing.clocks.items()):
        if clock - now_ms() > MOST_AHEAD_MS:
            say(
                f"{product}'s clock stands in the future, at {date_and_time(clock)}: once the"
                f" services run, see `callmarket mend-clock {product}`."
            )


def _sending(kind: str, product: str) -> str:
    command = json.dumps({"type": kind, "product": product})
    return f"echo {shlex.quote(command)} | callmarket send -"
