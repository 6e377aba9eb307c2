"""A restore's steps in order. Each can be repeated, so a killed restore is simply run again."""

import asyncio
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import NamedTuple

from msgspec.structs import replace

from callmarket.backup import fix_sessions
from callmarket.backup.folder.parts import lines_of
from callmarket.backup.folder.verifying import Backup
from callmarket.backup.restoring.checking import Standing, check_and_play, own_additions
from callmarket.backup.restoring.claiming import claim, inspect, sole_restorer
from callmarket.backup.restoring.copying import Intruded, copy_commands
from callmarket.backup.restoring.halting import halt, products_halted_by
from callmarket.ledger import tokens
from callmarket.ledger.database import open_database
from callmarket.ledger.restoring import end_restoring
from callmarket.ledger.schema import migrate
from callmarket.messages.editions import NEWEST, known
from callmarket.status.offsets import written_ends
from callmarket.streams.clock import now_ms
from callmarket.streams.connecting.clients import PATIENCE_S, open_admin
from callmarket.streams.log.administering import check_config, create
from callmarket.streams.log.layout import PARTITIONED
from callmarket.streams.log.recorded import Layout, Restoration, record_layout
from callmarket.streams.monitoring.progress import Progress
from callmarket.streams.settings import Settings
from callmarket.streams.topics import REVOCATIONS
from callmarket.tokens.topic import publish

# Takes what is being done.
Meters = Callable[[str], AbstractContextManager[Progress]]

_DERIVED = [topic for topic in PARTITIONED if topic != "commands"]


class Choices(NamedTuple):
    halts: bool
    operator: str | None = None
    start_over: bool = False


class Outcome(NamedTuple):
    layout: Layout
    standing: Standing
    # By this restore, in any of its attempts.
    halted: set[str]


async def restore(
    settings: Settings, backup: Backup, choices: Choices, meters: Meters
) -> Outcome | None:
    """None if an earlier attempt had done all but its very last act."""
    known(backup.last.manifest.layout.edition)
    async with sole_restorer(settings):
        found = await inspect(settings)
        outcome = None
        if not found.lacks_only_release:
            layout = await claim(settings, found, backup.last, start_over=choices.start_over)
            outcome = await _fill(settings, backup, layout, choices, meters)
            await record_layout(settings, outcome.layout)
        async with open_database(settings) as database:
            await end_restoring(database)
    return outcome


async def _fill(
    settings: Settings, backup: Backup, layout: Layout, choices: Choices, meters: Meters
) -> Outcome:
    await _load_tables(settings, backup)
    with meters("Writing commands") as progress:
        digests = await copy_commands(settings, backup, progress)
    with meters("Checking the new log") as progress:
        standing = await check_and_play(settings, digests, progress)
    earlier = await own_additions(settings, digests)
    edition = standing.edition
    # Halts that were begun are finished, whatever is chosen now, since they cannot be taken back.
    if choices.halts or earlier:
        products = standing.clocks.keys() - standing.halted - products_halted_by(earlier)
        await halt(settings, layout.partitions, edition, products, choices.operator)
        edition = NEWEST
    await _make_other_topics(settings, layout.partitions)
    await publish(settings, backup.credentials.revocations)
    halted = products_halted_by(await own_additions(settings, digests))

    saved = backup.last.manifest
    restoration = Restoration(saved.moment, now_ms(), saved.layout.identity, standing.last_seqs)
    restorations = (*layout.restorations, restoration)
    layout = replace(layout, edition=edition, restorations=restorations, restoring="")
    return Outcome(layout, standing, halted)


async def _load_tables(settings: Settings, backup: Backup) -> None:
    await migrate(settings)
    async with open_database(settings, timeout_s=None) as database, database.transaction():
        await tokens.replace_all(database, backup.credentials.grants())
        for step in backup.steps():
            await fix_sessions.load(database, lines_of(step, "fix"))
        await fix_sessions.finish(database)


async def _make_other_topics(settings: Settings, partitions: int) -> None:
    async with open_admin(settings) as admin, asyncio.timeout(6 * PATIENCE_S):
        await create(admin, settings, dict.fromkeys(_DERIVED, partitions) | {REVOCATIONS: 1})
        # A broker that creates topics on demand may have made one first, for some reader.
        for topic in (*PARTITIONED, REVOCATIONS):
            await check_config(admin, settings, topic)
    for (topic, partition), end in (await written_ends(settings, _DERIVED, partitions)).items():
        if end:
            raise Intruded(settings, topic, partition)
