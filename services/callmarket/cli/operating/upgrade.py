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
    run_async(start_newest_edition(servers.settings()))
    say(f"Edition {NEWEST} is in force.")


async def start_newest_edition(settings: Settings, patience_s: float = 0) -> None:
    """Even if `layout` says that it has started, since `commands` may have been made again.

    A killed service stays in its group for a while, and `patience_s` is for that.
    """
    # A mistyped prefix must not make a new exchange.
    await count_partitions(settings, "commands")
    await _require_no_older(settings, patience_s)
    partitions = await initialize(settings)
    await shut_out_first_release(settings, Layout(partitions, await edition_in_force(settings)))
    # One may have started just before it was shut out.
    await _require_no_older(settings, 0)
    await start_edition(settings, partitions)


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
