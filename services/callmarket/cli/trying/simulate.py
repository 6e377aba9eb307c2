"""`callmarket simulate`."""

import math
from typing import Annotated

from cyclopts import Parameter

from callmarket.cli.display.reports import print_json_lines
from callmarket.cli.options import FROM_ENVIRONMENT, Servers
from callmarket.cli.running import run_async
from callmarket.cli.serving.stopping import until_signal
from callmarket.errors import CallmarketError
from callmarket.simulation import live
from callmarket.simulation.script import script

PRODUCT = "SIM"
_MAX_RATE = 1000
_DRY_RUN_S = 600


def simulate(
    *,
    seed: Annotated[int, Parameter(help="The same seed prints the same file.")] = 1,
    rate: Annotated[float, Parameter(help="Traders' commands a second.")] = 5,
    duration: Annotated[
        float | None,
        Parameter(help=f"Seconds. Otherwise until stopped, or {_DRY_RUN_S} with --dry-run."),
    ] = None,
    dry_run: Annotated[
        bool, Parameter(negative="", help="Print a command file at once, and send nothing.")
    ] = False,
    servers: Servers = FROM_ENVIRONMENT,
) -> None:
    if not 0.01 <= rate <= _MAX_RATE:
        raise CallmarketError(f"--rate must be from 0.01 to {_MAX_RATE}")
    if duration is not None and not 0 < duration < math.inf:
        raise CallmarketError("--duration must be a number of seconds above zero")
    if dry_run:
        print_json_lines(script(PRODUCT, seed, rate, duration or _DRY_RUN_S))
    else:
        trading = live.trade(servers.settings(), PRODUCT, seed, rate, duration or math.inf)
        run_async(until_signal(trading))
