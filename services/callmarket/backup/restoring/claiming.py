"""Taking empty servers for a restore, or finding them as an unfinished one left them.

Kafka is claimed by `restoring` in the layout and Postgres by a table, and both name the new log.
Each claim is made before anything else is written there, and given up last.
"""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import NamedTuple

from msgspec.structs import replace

from callmarket.backup.folder.steps import Step
from callmarket.errors import CallmarketError
from callmarket.ledger.database import open_database, quoted
from callmarket.ledger.restoring import begin_restoring, has_tables, restoring_for
from callmarket.ledger.schema import drop_schema
from callmarket.streams.connecting.clients import PATIENCE_S, open_admin
from callmarket.streams.log.administering import create, partition_counts
from callmarket.streams.log.editions import shut_out_first_release
from callmarket.streams.log.layout import PARTITIONED, UNPARTITIONED
from callmarket.streams.log.recorded import Layout, new_identity, record_layout, recorded_layout
from callmarket.streams.settings import Settings
from callmarket.streams.topics import LAYOUT, full_name

START_OVER = "restore again with --start-over, which deletes what the unfinished restore wrote"
# The connection of a restore that was killed may take a moment to end.
_LOCK_TRIES, _LOCK_PAUSE_S = 10, 0.2


class Found(NamedTuple):
    """What an earlier attempt left."""

    topics: list[str]
    layout: Layout | None
    # The identity that Postgres is claimed for.
    schema_for: str | None

    @property
    def lacks_only_release(self) -> bool:
        """It was killed between giving up its two claims."""
        layout = self.layout
        return layout is not None and not layout.restoring and layout.identity == self.schema_for


@asynccontextmanager
async def sole_restorer(settings: Settings) -> AsyncIterator[None]:
    async with open_database(settings, timeout_s=None) as database:
        # A transaction's lock, since a pooler keeps no other kind.
        await database.execute("BEGIN")
        lock = "SELECT pg_try_advisory_xact_lock(hashtext('restore ' || $1))"
        for _ in range(_LOCK_TRIES):
            if await database.fetchval(lock, settings.prefix):
                break
            await asyncio.sleep(_LOCK_PAUSE_S)
        else:
            raise CallmarketError(f"another restore of {settings.prefix} is running: wait for it")
        yield


async def inspect(settings: Settings) -> Found:
    """Writes nothing, and refuses servers that hold an exchange."""
    async with open_admin(settings) as admin, asyncio.timeout(PATIENCE_S):
        counts = await partition_counts(admin, settings)
    topics = [each for each in (*PARTITIONED, *UNPARTITIONED) if each in counts]
    layout = await recorded_layout(settings) if LAYOUT in topics else None
    async with open_database(settings) as database:
        found = Found(topics, layout, await restoring_for(database))
        is_filled = await has_tables(database, settings.prefix)
    if found.lacks_only_release:
        return found
    is_free = layout.restoring if layout else topics in ([], [LAYOUT])
    if not is_free:
        raise CallmarketError(
            f"Kafka at {settings.kafka} already has {full_name(settings, topics[0])}, and a restore"
            " never writes over an exchange: use empty servers, or another --prefix"
        )
    if is_filled and found.schema_for is None:
        schema, aside = quoted(settings.prefix), quoted(f"{settings.prefix[:58]}_lost")
        raise CallmarketError(
            f"Postgres already has tables in schema {settings.prefix}, and a restore never writes"
            " over an exchange: use another database or --prefix. If they outlived their Kafka,"
            f" keep them aside with `ALTER SCHEMA {schema} RENAME TO {aside}`"
        )
    return found


async def claim(settings: Settings, found: Found, last: Step, *, start_over: bool) -> Layout:
    """The new log's layout, as it stands until the restore ends."""
    layout = found.layout
    if start_over:
        await _clear(settings, found)
        layout, found = None, found._replace(schema_for=None)
    elif (layout and layout.restoring != last.sha256) or (
        found.schema_for not in (None, layout and layout.identity)
    ):
        raise CallmarketError(
            f"these servers hold an unfinished restore of another backup, or of this one before it"
            f" grew: {START_OVER}"
        )
    if layout is None:
        async with open_admin(settings) as admin, asyncio.timeout(6 * PATIENCE_S):
            await create(admin, settings, {LAYOUT: 1})
        layout = replace(last.manifest.layout, identity=new_identity(), restoring=last.sha256)
        await record_layout(settings, layout)
    # Its `init` would know of no claim, and its ledger cannot use the new tables anyway.
    await shut_out_first_release(settings, layout)
    if found.schema_for is None:
        async with open_database(settings) as database:
            await begin_restoring(database, settings.prefix, layout.identity)
    return layout


async def _clear(settings: Settings, found: Found) -> None:
    """`layout` stays, so that the claim does."""
    if found.schema_for is not None:
        await drop_schema(settings)
    if topics := set(found.topics) - {LAYOUT}:
        async with open_admin(settings) as admin, asyncio.timeout(6 * PATIENCE_S):
            deleted = await admin.delete_topics([full_name(settings, each) for each in topics])
            for name, code, *_ in deleted.topic_error_codes:
                if code:
                    raise CallmarketError(
                        f"Kafka at {settings.kafka} cannot delete {name} (error {code}): is Delete"
                        " granted on it?"
                    )
            while topics & (await partition_counts(admin, settings)).keys():
                await asyncio.sleep(0.05)
