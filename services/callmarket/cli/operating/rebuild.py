"""`callmarket ledger --rebuild`."""

import sys

from callmarket.cli.display.meter import Meter
from callmarket.cli.running import run_async
from callmarket.ledger.database import open_database
from callmarket.ledger.queries import count_trades_and_reviews
from callmarket.ledger.rebuild import rebuild
from callmarket.streams.connecting.tuning import tune_process
from callmarket.streams.settings import Settings


def rebuild_ledger(settings: Settings) -> None:
    tune_process()
    with Meter("Rebuilding") as meter:
        run_async(rebuild(settings, meter))
    trades, reviews = run_async(_count(settings))
    print(f"Rebuilt {settings.prefix}: {trades:,} trades, {reviews:,} reviews.", file=sys.stderr)


async def _count(settings: Settings) -> tuple[int, int]:
    async with open_database(settings, timeout_s=None) as database:
        return await count_trades_and_reviews(database)
