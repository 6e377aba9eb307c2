"""Restores of backups that were made by hand, with what an exchange seldom holds."""

import asyncio
import os
import sys

import pytest

from callmarket.backup.folder.chain import last_step
from callmarket.backup.folder.commands import Saved, saved_in
from callmarket.backup.folder.parts import decoded
from callmarket.backup.restoring import claiming, copying, sequence
from callmarket.backup.restoring.copying import Intruded
from callmarket.cli.operating import restore as command
from callmarket.cli.topics.init import initialize
from callmarket.client import connect
from callmarket.errors import CallmarketError
from callmarket.gateway.limits import Limits
from callmarket.gateway.server import Gateway
from callmarket.ledger import tokens
from callmarket.ledger.schema import migrate
from callmarket.stages.jobs import JOBS
from callmarket.streams.clock import now_ms
from callmarket.streams.connecting.clients import open_admin
from callmarket.streams.log.administering import config_of, partition_counts
from callmarket.streams.log.layout import edition_if_readable, layout_in_force
from callmarket.streams.log.recorded import Layout
from callmarket.streams.serving.service import Service, ServiceOptions
from tests.backup.made import MARKER, MOMENT, add_step, restore_to, stamped
from tests.served import Served
from tests.streams.rigging import write
from tests.wire_commands import by_operator, opening, trade

YEAR_MS = 365 * 86_400_000


class Killed(Exception):
    pass


def kill_after(patch, module, name):
    real = getattr(module, name)

    async def dying(*arguments, **options):
        await real(*arguments, **options)
        raise Killed

    patch.setattr(module, name, dying)


def ask_kafka(exchange, question, *arguments):
    async def ask():
        async with open_admin(exchange.settings) as admin:
            return await question(admin, exchange.settings, *arguments)

    return exchange.run(ask())


def assert_others_refuse(exchange):
    async def use_client():
        async with connect(exchange.settings):
            pass

    settings = exchange.settings
    for attempt in (
        lambda: exchange.run(initialize(settings)),
        lambda: exchange.run(Service(JOBS["matcher"], settings, ServiceOptions()).run()),
        # As `send` does first.
        lambda: exchange.run(edition_if_readable(settings)),
        lambda: exchange.run(use_client()),
        lambda: asyncio.run(Gateway(settings, "127.0.0.1:0", Limits()).run()),
        lambda: Served(exchange).in_database(tokens.issue, "operator", "EARLY"),
    ):
        with pytest.raises(CallmarketError, match="is being restored"):
            attempt()


def test_odd_records_and_stamps_come_back_and_the_topic_is_fit_again(
    idle_exchange, tmp_path, callmarket
):
    future = now_ms() + YEAR_MS
    records = [
        MARKER,
        *stamped([*opening(), *opening("ES"), by_operator("halt", "ES")]),
        *stamped([by_operator("tick")], future),
        *stamped(trade("14"), MOMENT - YEAR_MS),
        Saved(0, 0, 0, None, None, []),
        Saved(0, 0, MOMENT, b"\xff", b"\xfe", [("a", None), ("b", b"\x80")]),
        Saved(0, 0, MOMENT, b"", b"x" * 3_000_000, []),
    ]
    add_step(tmp_path / "old", records)

    done = callmarket("restore", "old", env=idle_exchange.env, input="")

    assert done.returncode == 0, done.stderr
    for news in ("2010-07-19 14:00:01.000", "Nothing was halted", "moment: ES.", "mend-clock NQ"):
        assert news in done.stderr
    assert "Step 1 adds 20 commands" in callmarket("backup", "new", env=idle_exchange.env).stderr
    again = last_step(tmp_path / "new")
    assert [each[2:] for each in decoded(again, "commands", saved_in)] == [r[2:] for r in records]
    # `events` was never reconfigured.
    restored, usual = (ask_kafka(idle_exchange, config_of, t) for t in ("commands", "events"))
    assert restored == usual | {"message.timestamp.type": "LogAppendTime"}
    with pytest.raises(CallmarketError, match=r"already has .*\.commands.* never writes over"):
        restore_to(idle_exchange, tmp_path / "old", start_over=True)


EVERY_STEP = [
    (claiming, "create"),
    (claiming, "record_layout"),
    (claiming, "begin_restoring"),
    (sequence, "migrate"),
    (sequence, "_load_tables"),
    (copying, "create"),
    (copying._Writer, "send"),
    (sequence, "copy_commands"),
    (sequence, "halt"),
    (sequence, "create"),
    (sequence, "publish"),
    (sequence, "record_layout"),
]


@pytest.mark.parametrize(
    "steps",
    [EVERY_STEP[6:9:2], pytest.param(EVERY_STEP, marks=pytest.mark.long)],
    ids=["some", "all"],
)
def test_a_restore_can_be_killed_at_any_step_and_others_refuse_meanwhile(
    idle_exchange, tmp_path, monkeypatch, steps
):
    # More than one batch, and of the first edition, which has no halt.
    records = stamped(opening()) + [
        Saved(0, 0, MOMENT, None, b"%d" % n * 500_000, []) for n in (1, 2)
    ]
    add_step(tmp_path, records, layout=Layout(1))

    for step in steps:
        with monkeypatch.context() as patch:
            kill_after(patch, *step)
            with pytest.raises(Killed):
                restore_to(idle_exchange, tmp_path, halts=True)
        if step in EVERY_STEP[3:-1]:
            assert_others_refuse(idle_exchange)
    restore_to(idle_exchange, tmp_path, halts=True)

    assert idle_exchange.records("commands") == [
        *(each.value for each in records),
        b'{"type":"halt","product":"NQ","operator":"ANN"}',
    ]
    layout = idle_exchange.run(layout_in_force(idle_exchange.settings))
    assert (layout.edition, [each.last_moment for each in layout.restorations]) == (
        2,
        [MOMENT + 1000],
    )
    assert Served(idle_exchange).in_database(tokens.issue, "operator", "DESK")[1].number == 1


@pytest.mark.parametrize(
    "step",
    [EVERY_STEP[5], *(pytest.param(EVERY_STEP[n], marks=pytest.mark.long) for n in (7, 10))],
    ids=["before the copy", "after the copy", "at the end"],
)
def test_another_writer_is_noticed_and_the_restore_can_start_over(
    idle_exchange, tmp_path, monkeypatch, step
):
    records = [MARKER, *stamped(opening())]
    add_step(tmp_path, records)
    with monkeypatch.context() as patch:
        kill_after(patch, *step)
        with pytest.raises(Killed):
            restore_to(idle_exchange, tmp_path)
    write(idle_exchange, "commands", [(b"NQ", b"intruder")])

    with pytest.raises(Intruded, match=r"commands partition 0.*--start-over"):
        restore_to(idle_exchange, tmp_path)
    add_step(tmp_path, [])
    with pytest.raises(CallmarketError, match="unfinished restore of another backup"):
        restore_to(idle_exchange, tmp_path)
    restore_to(idle_exchange, tmp_path, start_over=True)

    assert idle_exchange.records("commands", with_editions=True) == [r.value for r in records]


def test_nothing_is_written_from_a_bad_backup_nor_over_a_ledger(idle_exchange, tmp_path):
    for _ in range(2):
        step = add_step(tmp_path, [MARKER])
    step.path.unlink()
    servers = command.Servers(
        **{k: getattr(idle_exchange.settings, k) for k in vars(command.Servers())}
    )
    with pytest.raises(CallmarketError, match=r"000000002.json is missing"):
        command.restore(tmp_path, servers=servers)

    idle_exchange.run(migrate(idle_exchange.settings))
    with pytest.raises(CallmarketError, match=r"Postgres already has tables.*ALTER SCHEMA"):
        restore_to(idle_exchange, tmp_path, start_over=True)
    assert ask_kafka(idle_exchange, partition_counts) == {}


def test_only_one_restore_runs_at_a_time(idle_exchange, monkeypatch):
    monkeypatch.setattr(claiming, "_LOCK_TRIES", 1)
    settings = idle_exchange.settings

    async def twice():
        async with claiming.sole_restorer(settings), claiming.sole_restorer(settings):
            pass

    with pytest.raises(CallmarketError, match="another restore"):
        idle_exchange.run(twice())


@pytest.mark.parametrize(("typed", "halts"), [("\n", True), ("what\nNo\n", False), ("y\n", True)])
def test_a_terminal_is_asked_whether_to_halt(tmp_path, monkeypatch, typed, halts):
    keyboard, terminal = os.openpty()
    with os.fdopen(terminal) as typing, os.fdopen(os.dup(terminal), "w") as screen:
        os.write(keyboard, typed.encode())
        monkeypatch.setattr(sys, "stdin", typing)
        monkeypatch.setattr(sys, "stderr", screen)
        assert command._ask(add_step(tmp_path, []).manifest) is halts
    os.close(keyboard)
