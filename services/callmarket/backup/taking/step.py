"""Adding one step: what Kafka and Postgres hold that the last step did not."""

from contextlib import aclosing
from pathlib import Path
from typing import NamedTuple

from callmarket.backup import fix_sessions
from callmarket.backup.folder.chain import last_step
from callmarket.backup.folder.commands import line_of
from callmarket.backup.folder.credentials import revocation_lines, token_lines
from callmarket.backup.folder.steps import Kind, Manifest, Reach, Step, Tables, sha256_of
from callmarket.backup.folder.writing import Draft, next_draft
from callmarket.errors import AnotherLog, CallmarketError
from callmarket.ledger.database import open_database
from callmarket.ledger.restoring import refuse_if_restoring
from callmarket.ledger.tokens import grants_by_digest
from callmarket.streams.clock import now_ms
from callmarket.streams.consuming.scan import batches_of, open_readers
from callmarket.streams.log.layout import MissingTopic, layout_in_force, require_topics
from callmarket.streams.log.recorded import Layout
from callmarket.streams.monitoring.progress import Progress, unwatched
from callmarket.streams.records.marks import mark_of
from callmarket.streams.settings import Settings
from callmarket.streams.topics import REVOCATIONS
from callmarket.tokens.topic import open_revocations

_NEW_FOLDER = "back this exchange up into a new folder"


class Taken(NamedTuple):
    last: Step
    is_new: bool
    # The commands that it added.
    records: int
    # As of this time the backup lacks nothing, unless there was trouble.
    moment: int
    # Why Postgres was not read. The commands were saved even so.
    trouble: CallmarketError | None


async def take_step(
    settings: Settings, folder: Path, progress: Progress = unwatched, *, fix_wait_ms: int = 0
) -> Taken:
    """For the folder's sole writer. Nothing is written if nothing is new.

    News of FIX sessions alone counts once the last step is `fix_wait_ms` old.
    """
    with next_draft(folder) as draft:
        last = last_step(folder)
        before = last.manifest if last else None
        layout = await layout_in_force(settings)
        if before:
            _require_same_log(folder, before.layout, layout)
        # Postgres first, so that no FIX session knows of a command that the backup lacks.
        trouble = None
        try:
            tables = await _save_tables(settings, draft, before.tables if before else None)
        except CallmarketError as error:
            if before is None:
                raise
            draft.discard()
            tables, trouble = before.tables, error
        moment = now_ms()
        reached = before.commands if before else [Reach()] * layout.partitions
        commands = await _save_commands(settings, draft, reached, progress)
        revoked = await _save_revocations(settings, draft, layout, before)

        if last and before:
            is_fix_due = abs(moment - before.tables.at) >= fix_wait_ms
            if (
                (commands, layout, revoked) == (reached, before.layout, before.revocations_sha256)
                and tables.tokens_sha256 == before.tables.tokens_sha256
                and not (is_fix_due and tables.fix_cursor != before.tables.fix_cursor)
            ):
                return Taken(last, False, 0, moment, trouble)
        follows = last.sha256 if last else ""
        contents = layout, commands, tables, revoked, draft.parts()
        step = draft.publish(Manifest(draft.number, follows, moment, settings.prefix, *contents))
        return Taken(step, True, step.records - (last.records if last else 0), moment, trouble)


def _require_same_log(folder: Path, saved: Layout, layout: Layout) -> None:
    """A log of 0.1.0's has no identity, and only the marks of its last records can tell."""
    if len(layout.restorations) > len(saved.restorations):
        cause = "this exchange has been restored, and its log is a new one"
    elif saved.identity not in ("", layout.identity) or saved.partitions != layout.partitions:
        cause = "this is another exchange"
    else:
        return
    raise AnotherLog(f"{folder} holds the backup of another log: {cause}. To go on, {_NEW_FOLDER}")


async def _save_tables(settings: Settings, draft: Draft, before: Tables | None) -> Tables:
    at = now_ms()
    async with open_database(settings) as database:
        await database.execute("BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        await refuse_if_restoring(database)
        grants = await grants_by_digest(database)
        since = before.fix_cursor.encode() if before else None
        has_tokens = not (before and before.newest_token) or (
            bytes.fromhex(before.newest_token) in grants
        )
        # Or else the backup would follow it, and lose them too.
        if not has_tokens or await fix_sessions.has_gone_back(database, since):
            raise CallmarketError(
                "Postgres lacks tokens or FIX sessions that this backup holds, so it was made again"
                f" or put back from a copy. It keeps its own. To save the new, {_NEW_FOLDER}"
            )
        lines = token_lines(grants)
        tokens = _save_if_changed(draft, "tokens", lines, before.tokens_sha256 if before else "")
        async for line in fix_sessions.changes(database, since):
            draft.add("fix", (line,))
        cursor = (await fix_sessions.cursor(database)).decode()
        return Tables(at, tokens, cursor, next(reversed(grants), b"").hex())


async def _save_commands(
    settings: Settings, draft: Draft, before: list[Reach], progress: Progress
) -> list[Reach]:
    reached = list(before)
    offsets = {partition: each.next_offset for partition, each in enumerate(before)}
    marks = {partition: each.mark for partition, each in enumerate(before)}
    async with open_readers(settings, "commands", offsets, marks, _NEW_FOLDER) as readers:
        if len(readers) != len(before):
            raise CallmarketError(
                f"{settings.prefix}.commands has {len(readers)} partitions, but the exchange was"
                f" created with {len(before)}, which are all that a restore could make"
            )
        total, records = sum(each.end_at_start - each.position for each in readers), 0
        async with aclosing(batches_of(readers, follow=False)) as batches:
            async for reader, found, *_ in batches:
                partition, last = reader.partition, found[-1]
                draft.add("commands", [line_of(partition, record) for record in found])
                count = reached[partition].records + len(found)
                reached[partition] = Reach(count, last.offset + 1, mark_of("commands", last))
                records += len(found)
                progress(records, records / total)
    return reached


async def _save_revocations(
    settings: Settings, draft: Draft, layout: Layout, before: Manifest | None
) -> str:
    saved = before.revocations_sha256 if before else ""
    try:
        await require_topics(settings, (REVOCATIONS,))
    except MissingTopic:
        # 0.1.0 made no such topic. The `init` that adds it gives the log its identity.
        if not layout.identity:
            return saved
    async with open_revocations(settings) as (revocations, _):
        lines = revocation_lines(revocations)
    return _save_if_changed(draft, "revocations", lines, saved)


def _save_if_changed(draft: Draft, kind: Kind, lines: list[bytes], saved_sha256: str) -> str:
    checksum = sha256_of(b"\n".join(lines))
    if checksum != saved_sha256:
        draft.add(kind, lines)
    return checksum
