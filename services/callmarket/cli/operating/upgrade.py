"""`callmarket upgrade`."""

import asyncio
import time

from callmarket.cli.display.output import say
from callmarket.cli.options import FROM_ENVIRONMENT, Servers
from callmarket.cli.running import run_async
from callmarket.cli.topics.init import initialize
from callmarket.errors import CallmarketError
from callmarket.ledger.older_gateways import older_gateway_runs
from callmarket.messages.editions import NEWEST
from callmarket.status.services import older_services
from callmarket.streams.log.editions import shut_out_first_release, start_edition
from callmarket.streams.log.layout import count_partitions, edition_in_force
from callmarket.streams.log.recorded import Layout
from callmarket.streams.settings import Settings


def upgrade(*, servers: Servers = FROM_ENVIRONMENT) -> None:
    was = run_async(start_newest_edition(servers.settings()))
    say(f"Edition {NEWEST} {'was already' if was == NEWEST else 'is now'} in force.")


async def start_newest_edition(settings: Settings, patience_s: float = 0) -> int:
    """Returns the edition that was in force. A killed service stays in its group for a while."""
    # A mistyped prefix must not make a new exchange.
    await count_partitions(settings, "commands")
    was = await edition_in_force(settings)
    if was < NEWEST:
        await _require_no_older(settings, patience_s)
        partitions = await initialize(settings)
        await shut_out_first_release(settings, Layout(partitions, was))
        # One may have started just before it was shut out.
        await _require_no_older(settings, 0)
        await start_edition(settings, partitions)
    return was


async def _require_no_older(settings: Settings, patience_s: float) -> None:
    deadline = time.monotonic() + patience_s
    while older := await _older(settings):
        if time.monotonic() >= deadline:
            raise CallmarketError(
                f"an earlier release is still running: {', '.join(older)}. Replace or stop each,"
                " and try again; one that was killed counts until its session times out"
            )
        await asyncio.sleep(0.5)


async def _older(settings: Settings) -> list[str]:
    gateway = ["a gateway"] if await older_gateway_runs(settings) else []
    return await older_services(settings) + gateway
