"""Backups made with no server, and calls of the two commands' insides."""

from contextlib import nullcontext

from callmarket.backup.folder.chain import last_step
from callmarket.backup.folder.commands import Saved, line_of
from callmarket.backup.folder.credentials import revocation_lines, token_lines
from callmarket.backup.folder.steps import Manifest, Reach, Tables, sha256_of
from callmarket.backup.folder.verifying import verify
from callmarket.backup.folder.writing import next_draft, sole_writer
from callmarket.backup.restoring.sequence import Choices, restore
from callmarket.backup.taking.step import take_step
from callmarket.messages.wire import encode
from callmarket.streams.log.recorded import Layout
from callmarket.streams.monitoring.progress import unwatched

MOMENT = 1_279_548_000_000
MARKER = Saved(0, 0, MOMENT, b"start edition", b'{"type":"start_edition","edition":2}', [])
LAYOUT = Layout(1, 2, "first")


def stamped(commands, at=MOMENT):
    return [Saved(0, 0, at, each["product"].encode(), encode(each), []) for each in commands]


def add_step(folder, records, *, grants=None, revocations=None, layout=LAYOUT):
    """Of an exchange with one partition."""
    with sole_writer(folder), next_draft(folder) as draft:
        last = last_step(folder)
        tokens = token_lines(grants or {})
        draft.add("commands", [line_of(0, each) for each in records])
        draft.add("tokens", tokens)
        draft.add("revocations", revocation_lines(revocations or {}))
        moment = MOMENT + 1000 * draft.number
        reach = [Reach(len(records) + (last.records if last else 0))]
        tables = Tables(moment, sha256_of(b"".join(tokens)), "{}")
        follows = last.sha256 if last else ""
        manifest = Manifest(
            draft.number, follows, moment, "old", layout, reach, tables, "", draft.parts()
        )
        return draft.publish(manifest)


def contents(folder):
    """Of every file that is part of the backup."""
    return {each: each.read_bytes() for each in sorted(folder.glob("[0-9]*/*"))}


def back_up(exchange, folder, settings=None, **options):
    with sole_writer(folder):
        return exchange.run(take_step(settings or exchange.settings, folder, **options))


def restore_to(exchange, folder, settings=None, *, halts=False, start_over=False):
    backup, choices = verify(folder, unwatched), Choices(halts, "ANN", start_over)
    settings = settings or exchange.settings
    return exchange.run(restore(settings, backup, choices, lambda _: nullcontext(unwatched)))
