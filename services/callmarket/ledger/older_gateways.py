"""Noticing a gateway of 0.1.0, which joins no consumer group.

It reads `tokens` every second, under the application name `callmarket`. So while that table is
locked, it soon shows as waiting for it.
"""

import asyncio
import time

from callmarket.ledger.connecting.session import is_pooled
from callmarket.ledger.database import begin_unhurried, open_database
from callmarket.ledger.tokens import LATER_READER
from callmarket.streams.settings import Settings

_WATCH_S = 1.5
# Far less than any lock_timeout, which would be the end of that gateway.
_LOOK_S = 0.005
# An address may give this release the same name. Another role's query is hidden, and so counts.
_OLDER_BACKENDS = f"""
    SELECT FROM pg_stat_activity
    WHERE datname = current_database() AND application_name = 'callmarket'
        AND pid <> pg_backend_pid() AND strpos(coalesce(query, ''), '{LATER_READER}') = 0
"""
_ONE_WAITS = f"""
    SELECT EXISTS ({_OLDER_BACKENDS} AND pid IN (
        SELECT pid FROM pg_locks WHERE relation = 'tokens'::regclass AND NOT granted
    ))
"""


async def older_gateway_runs(settings: Settings) -> bool:
    """Whether a 0.1.0 gateway of this prefix is running. Readers of tokens may wait for 1.5 s."""
    async with open_database(settings) as database:
        if not await database.fetchval("SELECT to_regclass('tokens') IS NOT NULL"):
            return False
        # A pooler's backend bears the name of whichever client used it last.
        if not (
            is_pooled(database) or await database.fetchval(f"SELECT EXISTS ({_OLDER_BACKENDS})")
        ):
            return False
        await begin_unhurried(database, idle_s=5)
        await database.execute("SET LOCAL lock_timeout = '2s'; LOCK TABLE tokens")
        deadline = time.monotonic() + _WATCH_S
        while True:
            is_last_look = time.monotonic() > deadline
            # Within a transaction, pg_stat_activity stays as it was first seen.
            await database.execute("SELECT pg_stat_clear_snapshot()")
            waits: bool = await database.fetchval(_ONE_WAITS)
            if waits or is_last_look:
                await database.execute("ROLLBACK")
                return waits
            await asyncio.sleep(_LOOK_S)
