"""`init`, `send` and `tail`."""

import json
import socket

import pytest

from tests.wire_commands import opening, trade


def test_file_goes_through_send_and_comes_back_through_tail(idle_exchange, callmarket, tmp_path):
    env = idle_exchange.env
    commands = [c for p in ("NQ", "ES", "GE") for c in (*opening(p), *trade("14", product=p))]
    (tmp_path / "day.jsonl").write_text("# a day\n\n" + "\n".join(map(json.dumps, commands)))

    assert "run `callmarket init`" in callmarket("send", "day.jsonl", env=env).stderr
    assert callmarket("init", "--partitions", 3, env=env).returncode == 0
    assert "partitions: 3" in callmarket("init", env=env).stderr
    assert "Sent 24 commands" in callmarket("send", "day.jsonl", env=env).stderr
    idle_exchange.start("matcher")
    idle_exchange.settle()

    events = map(json.loads, callmarket("tail", "events", env=env).stdout.splitlines())
    assert sorted(e["product"] for e in events if e["type"] == "trade") == ["ES", "GE", "NQ"]


def test_tail_gives_a_json_line_for_any_record_on_commands(idle_exchange, callmarket):
    idle_exchange.init()
    idle_exchange.send([None, b"\xff", b'{\n"type": "tick"}'])

    lines = callmarket("tail", "commands", env=idle_exchange.env).stdout.splitlines()

    assert list(map(json.loads, lines)) == [
        {"type": "start_edition", "edition": 2},
        {"raw": None},
        {"raw": "/w=="},
        {"type": "tick"},
    ]


@pytest.fixture
def closed_port():
    """Bound by us and not listening, so that every connection is refused."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"127.0.0.1:{held.getsockname()[1]}"


@pytest.mark.parametrize("command", [["init"], ["tail", "events"], ["matcher"]])
def test_unreachable_kafka_is_one_line_that_names_it(callmarket, closed_port, command):
    done = callmarket(*command, env={"CALLMARKET_KAFKA": closed_port})

    assert done.returncode == 1
    assert done.stderr == f"callmarket: cannot connect to Kafka at {closed_port}: is it running?\n"


@pytest.mark.parametrize("command", ["init", "ledger"])
def test_unreachable_postgres_is_one_line_without_the_password(
    idle_exchange, callmarket, closed_port, command
):
    idle_exchange.init()
    dsn = f"postgresql://desk:hunter2@{closed_port}/trades"

    done = callmarket(command, env=idle_exchange.env | {"CALLMARKET_POSTGRES": dsn})

    [line] = done.stderr.splitlines()
    assert done.returncode == 1
    assert line.startswith(f"callmarket: cannot connect to Postgres at {closed_port}")
    assert "hunter2" not in line


def test_missing_setting_says_how_to_give_it(callmarket):
    assert "set CALLMARKET_KAFKA or --kafka" in callmarket("tail", "events").stderr
