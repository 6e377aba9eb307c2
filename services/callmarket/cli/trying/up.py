"""`callmarket up`."""

import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.operating.upgrade import start_newest_edition
from callmarket.cli.running import run_async
from callmarket.cli.topics.init import Partitions, initialize
from callmarket.errors import CallmarketError
from callmarket.ledger import tokens
from callmarket.ledger.database import open_database
from callmarket.local import LocalStack
from callmarket.local.exchange import FIX, GATEWAY, SERVICES, fix_address, start_services
from callmarket.messages.editions import NEWEST
from callmarket.streams.log.layout import edition_in_force
from callmarket.streams.settings import DEFAULT_DATA_DIR, Settings

_GUESTS: dict[tokens.Role, str] = {"participant": "TRADER", "operator": "DESK"}
# The services of an earlier `up` that was killed stay in their groups for up to so long.
_LONGEST_SESSION_S = 30


def up(
    *,
    data: Annotated[Path, Parameter(help="The folder that keeps the data.")] = DEFAULT_DATA_DIR,
    bare: Annotated[bool, Parameter(negative="", help="Start only Kafka and Postgres.")] = False,
    simulate: Annotated[
        bool, Parameter(negative="", help="Add simulated traders, and print ways into the console.")
    ] = False,
    partitions: Partitions = None,
    prefix: Annotated[
        str, Parameter(env_var="CALLMARKET_PREFIX", help="Of the topics and the schema.")
    ] = Settings.prefix,
) -> None:
    if bare and simulate:
        raise CallmarketError("--simulate needs the services: leave out --bare")
    with suppress(KeyboardInterrupt), ExitStack() as running:
        stack, settings = running.enter_context(local_stack(data, prefix))
        env = {"CALLMARKET_PREFIX": settings.prefix}
        if not bare:
            run_async(initialize(settings, partitions))
            if run_async(edition_in_force(settings)) < NEWEST:
                run_async(start_newest_edition(settings, _LONGEST_SESSION_S))
                _say(f"Upgraded the exchange to edition {NEWEST}.")
            env["CALLMARKET_FIX"] = fix = fix_address(stack)
            told = settings.as_environment() | {"CALLMARKET_FIX_LISTEN": fix}
            urls = start_services(stack, told, (*SERVICES, GATEWAY, FIX))
            for name, url in urls.items():
                _say(f"  {name:<13} {url}/metrics")
            env["CALLMARKET_GATEWAY"] = urls[GATEWAY]
            _say(f"  {'console':<13} {urls[GATEWAY]}/")
            _say(f"  {'FIX 4.4':<13} {fix}")
            if simulate:
                stack.start_service("simulate", settings.as_environment())
                running.enter_context(_ways_in(settings, urls[GATEWAY]))
        stack.write_env(env)
        _say(f"Ready. Settings are in {stack.env_path}. Ctrl-C stops everything.")
        _watch(stack)
    _say("Stopped.")


@contextmanager
def local_stack(data: Path, prefix: str) -> Iterator[tuple[LocalStack, Settings]]:
    """Kafka and Postgres, which SIGTERM and SIGHUP stop as cleanly as Ctrl-C does."""
    settings = Settings(prefix=prefix)
    for stop in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if stop != signal.SIGHUP or signal.getsignal(stop) != signal.SIG_IGN:
            signal.signal(stop, signal.default_int_handler)
    # Sign-in settings that were meant for another broker must not reach the services.
    for name in [each for each in os.environ if each.startswith("CALLMARKET_KAFKA_")]:
        del os.environ[name]
    _say("Starting Kafka and Postgres...")
    with LocalStack(data) as stack:
        _say(f"  {'Kafka':<13} {stack.kafka}")
        _say(f"  {'Postgres':<13} 127.0.0.1:{stack.database.port}")
        yield stack, replace(settings, kafka=stack.kafka, postgres=stack.postgres)


@contextmanager
def _ways_in(settings: Settings, console: str) -> Iterator[None]:
    """Print links whose tokens last as long as this run. A browser never sends a fragment."""

    async def issue() -> list[tuple[str, tokens.Grant]]:
        async with open_database(settings) as database:
            return [await tokens.issue(database, role, name) for role, name in _GUESTS.items()]

    async def revoke() -> None:
        async with open_database(settings) as database:
            for _, grant in issued:
                await tokens.revoke(database, grant.number)

    issued = run_async(issue())
    try:
        for (token, _), who in zip(issued, ("a trader:", "the operator:"), strict=True):
            print(f"Sign in as {who:<13} {console}/#token={token}", flush=True)
        yield
    finally:
        with suppress(CallmarketError):
            run_async(revoke())


def _watch(stack: LocalStack) -> None:
    """What a signal ended is started again. What stopped itself had a reason, and stays down."""
    while True:
        time.sleep(0.5)
        for process in (stack.database, *stack.brokers, *stack.services):
            if process.died:
                _say(str(process.failure()))
                if (process.exit_code or 0) < 0:
                    process.start()
                    _say(f"Started {process.name} again.")
                else:
                    process.stop()


def _say(line: str) -> None:
    with suppress(OSError):  # a closed terminal must not cut the shutdown short
        print(line, file=sys.stderr, flush=True)
