import json
import sys

import pytest

from callmarket.cli.fix.messages import messages
from callmarket.cli.fix.sessions import sessions
from callmarket.cli.options import Servers
from callmarket.ledger.schema import migrate
from tests.ledger.fix_rigging import AT, heartbeat, in_database, stored_session


@pytest.fixture
def store(idle_exchange):
    idle_exchange.run(migrate(idle_exchange.settings))
    return idle_exchange


@pytest.fixture
def servers(store, monkeypatch):
    """For calling a command in this process, whose logging must stay as it is."""
    monkeypatch.setattr("callmarket.cli.running._configure_logging", lambda: None)
    settings = store.settings
    return Servers(kafka=settings.kafka, postgres=settings.postgres, prefix=settings.prefix)


def test_messages_come_in_order_over_many_pages_whichever_are_asked_for(store, servers, capsys):
    batches = [[heartbeat(n), heartbeat(n + 1)] for n in range(1, 300, 2)]
    in_database(store, stored_session, batches=batches)
    in_database(store, stored_session, "MAKER", batches=[[heartbeat(1)]])

    def numbers(**flags):
        messages("FUND", servers=servers, **flags)
        return [json.loads(line)["number"] for line in capsys.readouterr().out.splitlines()]

    assert numbers() == numbers(last=1000) == list(range(1, 301))
    assert numbers(last=201) == list(range(100, 301))
    assert numbers(since="2010-07-19T14:00:02Z", until=str(AT + 5000)) == [2, 3, 4, 5]
    assert numbers(until="2010-07-19T14:00:05Z", last=2) == [4, 5]
    assert numbers(since="2010-07-20") == []


def test_a_client_cannot_drive_the_operators_terminal(store, servers, capsys, monkeypatch):
    in_database(store, stored_session, batches=[[heartbeat(1, "\x1b[2J\n\x9b")]], is_connected=True)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "80")

    messages("1", servers=servers)
    assert capsys.readouterr().out.splitlines() == [
        "time (UTC)               way  number  type  message",
        r"2010-07-19 14:00:01.000  out  1       0     8=FIX.4.4|35=0|34=1|112=\x1b[2J\n\x9b|",
    ]
    sessions(servers=servers)
    row = capsys.readouterr().out.splitlines()[-1]
    assert row.split() == ["1", "FUND/A", "trading", "yes", "host", "5", "7"]


def test_the_last_week_cannot_be_pruned(store, callmarket):
    in_database(store, stored_session, batches=[[heartbeat(1)]])
    store.query("UPDATE fix_messages SET stored_at = '2010-07-19'")
    refused, done = (
        callmarket("fix", "prune", "--before", day, env=store.env)
        for day in ("today", "2010-07-21")
    )
    assert refused.returncode == 1
    assert "the last 7 days are kept for resends" in refused.stderr
    assert done.stderr == "Deleted 1 row of messages and 0 records.\n"
