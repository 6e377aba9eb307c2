"""`callmarket backup`."""

from pathlib import Path
from typing import Annotated

from cyclopts import Parameter, validators

from callmarket.backup.folder.verifying import Backup, verify
from callmarket.backup.folder.writing import sole_writer
from callmarket.backup.taking.follower import Follower
from callmarket.backup.taking.step import take_step
from callmarket.cli.display.meter import Meter
from callmarket.cli.display.output import say
from callmarket.cli.display.reports import date_and_time, for_people, print_json_lines, show
from callmarket.cli.display.sentences import counted
from callmarket.cli.options import FROM_ENVIRONMENT, AsJson, Servers
from callmarket.cli.running import run_async
from callmarket.cli.serving.stopping import serve
from callmarket.errors import CallmarketError
from callmarket.streams.clock import now_ms
from callmarket.streams.connecting.tuning import tune_process
from callmarket.streams.serving.service import ServiceOptions
from callmarket.streams.settings import Settings

Folder = Annotated[Path, Parameter(name="DIR", help="The backup's folder.")]


def backup(
    folder: Folder,
    /,
    *,
    follow: Annotated[
        bool, Parameter(negative="", help="Go on adding what is new, until stopped.")
    ] = False,
    verify: Annotated[
        bool, Parameter(negative="", help="Only check the folder, which needs no server.")
    ] = False,
    every_s: Annotated[
        float,
        Parameter(
            env_var="CALLMARKET_BACKUP_EVERY_S",
            validator=validators.Number(gte=0.1, lte=86_400),
            help="With --follow, the pause between steps.",
        ),
    ] = 30,
    monitor: Annotated[
        str,
        Parameter(
            env_var="CALLMARKET_MONITOR",
            help="With --follow, [HOST:]PORT for /healthz, /readyz and /metrics.",
        ),
    ] = ServiceOptions.monitor,
    as_json: AsJson = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    if verify and follow:
        raise CallmarketError("--verify only reads the folder: leave out --follow")
    if verify:
        _describe(verified(folder), as_json)
        return
    settings = servers.settings()
    for server in ("kafka", "postgres"):
        settings.required(server)
    if follow:
        serve("backup", Follower(settings, folder, every_s, monitor))
    else:
        _add_once(settings, folder)


def verified(folder: Path, *, may_be_partial: bool = False) -> Backup:
    with Meter("Checking the backup") as meter:
        found = verify(folder, meter)
    if found.fault and not may_be_partial:
        whole = found.last.manifest
        raise CallmarketError(
            f"{found.fault}. Fetch it again, or let the copying end. Up to step {whole.number}, of"
            f" {date_and_time(whole.moment)}, it is whole, and of {whole.prefix}. If that is the"
            " right exchange, `callmarket restore --partial` takes that much"
        )
    return found


def _add_once(settings: Settings, folder: Path) -> None:
    tune_process()
    with sole_writer(folder), Meter("Saving commands") as meter:
        taken = run_async(take_step(settings, folder, meter))
    number, moment = taken.last.manifest.number, date_and_time(taken.last.manifest.moment)
    if taken.is_new:
        say(f"Step {number} adds {counted(taken.records, 'command')}, up to {moment}.")
    elif not taken.trouble:
        say(f"Nothing is new since step {number}, of {moment}.")
    if taken.trouble:
        raise CallmarketError(f"tokens and FIX sessions were not saved: {taken.trouble}")


def _describe(found: Backup, as_json: bool) -> None:
    last, grants = found.last.manifest, found.credentials.grants().values()
    in_force, age_s = sum(not each.revoked_at for each in grants), (now_ms() - last.moment) // 1000
    if for_people(as_json):
        show(
            f"The backup of {last.prefix} is whole: {counted(last.number, 'step')},"
            f" {counted(found.last.records, 'command')} and {counted(in_force, 'token')} in force."
            f" Its last moment is {date_and_time(last.moment)}, {age_s:,} s ago."
        )
        return
    counts = {"steps": last.number, "commands": found.last.records, "tokens": in_force}
    times = {"last_moment": last.moment, "age_s": age_s}
    print_json_lines([{"type": "backup", "prefix": last.prefix, **counts, **times}])
