"""`callmarket schedule`, and the service on a real exchange with a clock that the test sets."""

import asyncio
import json
import signal
import subprocess
import sys
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta

import httpx

from callmarket.cli.operating import schedule as command
from callmarket.errors import Unreachable
from callmarket.schedule import service
from callmarket.schedule.service import Scheduler
from callmarket.streams.log.layout import create_topics
from callmarket.streams.log.recorded import Layout, record_layout
from tests.docs.pages import blocks
from tests.schedule.hours import DAYS, SAMPLE, ms, read
from tests.streams.rigging import metric
from tests.wire_commands import by_operator, opening


def test_show_prints_the_manuals_table_on_a_terminal(tmp_path, monkeypatch, capsys):
    (tmp_path / "hours.toml").write_text(SAMPLE)
    monkeypatch.setattr(command, "for_people", lambda _: True)

    command.schedule(tmp_path / "hours.toml", show=True, start="2026-12-24", count=2)

    printed = [line.split() for line in capsys.readouterr().out.splitlines() if "─" not in line]
    assert printed == list(map(str.split, blocks("docs/schedule.md", "text")[1][1].splitlines()))


def test_show_needs_no_server_and_no_zones_of_the_machines(callmarket):
    arguments = ["schedule", "-", "--from", "27 Nov 2026 11:59", "--count", 1]
    shown = callmarket(*arguments, "--show", input=SAMPLE, env={"PYTHONTZPATH": ""})

    assert json.loads(shown.stdout.splitlines()[0]) == {
        "type": "scheduled_session",
        "product": "GE",
        "trade_date": "2026-11-27",
        "opens": "2026-11-26T17:00:00-06:00",
        "closes": "2026-11-27T12:00:00-06:00",
        "opens_at": ms("2026-11-26T23:00"),
        "closes_at": ms("2026-11-27T18:00"),
        "note": "half day",
    }
    assert "go with --show" in callmarket(*arguments, input=SAMPLE).stderr


@contextmanager
def running(exchange, calendars, clock):
    scheduler = Scheduler(calendars, exchange.settings, "0", lambda: clock[0])
    run = asyncio.run_coroutine_threadsafe(scheduler.run(), exchange._loop)
    try:
        exchange.wait_until(lambda: run.done() or scheduler.why_not_ready() is None)
        yield scheduler
    finally:
        exchange._loop.call_soon_threadsafe(scheduler.stop)
        run.result(30)


def test_two_copies_keep_hours_through_a_restart_and_an_outage(
    idle_exchange, tmp_path, monkeypatch
):
    def sessions():
        return [
            (each["type"][8:], each["trade_date"][5:], each.get("operator"))
            for each in exchange.messages("events")
            if each["type"].startswith("session_")
        ]

    async def away_once(*_):
        monkeypatch.setattr(service, "send_records", send_records)
        raise Unreachable("Kafka is away")

    # In the future, or the matcher would refuse each open as late. The 5th is a Monday.
    exchange, calendars, clock = idle_exchange, read(tmp_path, DAYS), [ms("2099-01-05T10:00")]
    send_records = service.send_records
    monkeypatch.setattr(service, "_LONGEST_SLEEP_MS", 20)
    monkeypatch.setattr(service, "_RETRY_S", 0.02)
    exchange.init()
    exchange.start("matcher")
    with running(exchange, calendars, clock) as one, running(exchange, calendars, clock):
        exchange.wait_until(lambda: metric(one, "schedule_stuck", product="GE") == 1)
        exchange.send(opening("GE")[:1])
        exchange.wait_for("events", "session_opened")
        exchange.wait_until(lambda: metric(one, "schedule_stuck", product="GE") == 0)
        assert httpx.get(f"{one.monitor_url}/readyz", trust_env=False).text == "ok\n"
        exchange.send([by_operator("close_session", "GE", operator="ann")])
        exchange.wait_for("events", "session_closed")
    # So that the next copy has the close from a snapshot.
    exchange.stop()
    exchange.start("matcher")

    monkeypatch.setattr(service, "send_records", away_once)
    with running(exchange, calendars, clock) as again:
        clock[0] = ms("2099-01-06T09:00")
        exchange.wait_for("events", "session_opened", 2)
        assert metric(again, "reconnections_total") == 1
        clock[0] = ms("2099-01-08T12:00")
        exchange.wait_for("events", "session_opened", 3)

    assert sessions() == [
        ("opened", "01-05", "schedule"),
        ("closed", "01-05", "ann"),
        ("opened", "01-06", "schedule"),
        ("closed", "01-06", "schedule"),
        ("opened", "01-08", "schedule"),
    ]


def test_the_command_opens_by_the_real_clock_and_needs_edition_2(
    idle_exchange, callmarket, tmp_path
):
    exchange, hours = idle_exchange, "[GE]\nzone = UTC\nhours.mon-sun = 0:00 to 24:00\n"
    read(tmp_path, hours)
    exchange.run(create_topics(exchange.settings, 1))
    exchange.send(opening("GE"))
    exchange.start("matcher")
    arguments = [sys.executable, "-m", "callmarket", "schedule", tmp_path / "hours.toml"]
    arguments += ["--kafka", exchange.settings.kafka, "--prefix", exchange.settings.prefix]
    with subprocess.Popen(arguments) as process:
        try:
            opened = exchange.wait_for("events", "session_opened", 2)[1]
        finally:
            process.send_signal(signal.SIGTERM)
    assert process.returncode == 0
    day = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(milliseconds=opened["at"])
    assert opened["trade_date"] == f"{day:%Y-%m-%d}"

    exchange.run(record_layout(exchange.settings, Layout(1)))
    refused = callmarket("schedule", "hours.toml", env=exchange.env)
    assert (refused.returncode, "run `callmarket upgrade`" in refused.stderr) == (1, True)
