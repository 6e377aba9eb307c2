"""The operator's commands, on a running service and its clients."""

import json
import ssl

import pytest

from callmarket.ledger.rebuild import rebuild
from callmarket.replay.audit.auditor import audit
from callmarket.streams.log.layout import delete_topics
from callmarket.streams.monitoring.progress import unwatched
from tests.fix.client import Client
from tests.fix.command import certified, running_fix, token_for
from tests.fix.conftest import fix
from tests.fix.served import ServedFix
from tests.wire_commands import order

__all__ = ["fix"]


@pytest.fixture
def operator(fix, callmarket):
    def run(*arguments):
        ran = callmarket("fix", *arguments, env=fix.exchange.env)
        assert ran.returncode == 0, ran.stderr
        return [json.loads(line) for line in ran.stdout.splitlines()]

    return run


def test_a_connected_session_is_listed_and_read_without_passwords_but_not_reset(
    fix, operator, callmarket
):
    with fix.client("READ", comp_id="DESK") as client:
        client.send("BE", f"923=1|924=3|553=READ|554={client.token}|925=new-secret")
        client.expect("j")
        [listed] = [each for each in operator("sessions") if each["name"] == "READ"]
        stored = operator("messages", "READ/DESK")
        refused = callmarket("fix", "reset", listed["session"], env=fix.exchange.env)
        client.assert_quiet()

    shown = [listed[key] for key in ("is_connected", "host", "next_in", "next_out")]
    assert shown == [True, fix.service.host.name, 3, 3]
    assert [(each["direction"], each["number"], each["type"]) for each in stored] == [
        *(("in", 1, "A"), ("out", 1, "A")),
        *(("in", 2, "BE"), ("out", 2, "j")),
    ]
    assert "|554=***|925=***|" in stored[2]["message"]
    assert client.token not in str(stored)
    assert (refused.returncode, "a client is connected" in refused.stderr) == (1, True)


@pytest.mark.parametrize(("flags", "status"), [((), "1"), (("--forget",), "8")])
def test_after_a_reset_numbers_start_at_1_and_only_forget_loses_reports(
    fix, operator, flags, status
):
    product = fix.open_product()
    with fix.client("RESET", product) as client:
        client.order("buy", 5, "13", "mine")
        client.log_out()
        fix.exchange.send([order("OTHER", "sell", 2, "13", product=product)])
        fix.exchange.wait_until(
            lambda: fix.exchange.query("SELECT FROM fix_records WHERE key ~ '^w '")
        )

        operator("reset", client.comp_id, *flags)

        client.next_out = 1
        assert client.log_on()[34] == "1"
        if not flags:
            assert client.reports(1, 34, 150, 11, 32) == ["34=2|150=F|11=mine|32=2"]
        client.send("H", "11=mine|55=CALL|54=1")
        assert client.reports(1, 150, 39) == [f"150=I|39={status}"]


@pytest.mark.long
def test_forget_lets_a_session_go_on_once_the_log_has_been_made_again(exchange, callmarket):
    with ServedFix(exchange) as first, first.client("FUND", first.open_product()) as client:
        client.order("buy", 5, "13", "mine")
        client.log_out()
    exchange.stop()
    exchange.run(delete_topics(exchange.settings))
    exchange.init()
    exchange.start("matcher", "publisher")

    with ServedFix(exchange) as second:
        client.product = second.open_product()
        assert "`callmarket fix reset --forget`" in client.log_on("141=Y", second.address, "5")[58]
        assert callmarket("fix", "reset", "FUND", "--forget", env=exchange.env).returncode == 0
        client.log_on("141=Y", second.address)
        assert client.order("buy", 5, "13", "mine")[150] == "0"
        client.drop()


def test_pruned_reports_are_gap_filled_and_a_rebuild_keeps_the_rest(fix, operator):
    exchange = fix.exchange
    with fix.client("PRUNED", fix.open_product()) as client:
        client.order("buy", 1, "13", "old")
        exchange.query("UPDATE fix_messages SET stored_at = '2010-07-19'")
        kept = client.order("buy", 1, "13", "new")

        operator("prune", "--before", "2010-07-20")
        exchange.run(rebuild(exchange.settings, unwatched))

        assert exchange.run(audit(exchange.settings))
        client.send("2", f"7=1|16={kept[34]}")
        assert client.expect("4").show(34, 36) == f"34=1|36={kept[34]}"
        assert client.reports(1, 43, 11) == ["43=Y|11=new"]


def test_the_flags_reach_the_service(fix, tmp_path):
    class Secure(Client):
        def connect(self, address=None):
            super().connect(address)
            context = ssl.create_default_context(cafile=authority)
            self.link = context.wrap_socket(self.link, server_hostname="127.0.0.1")

    authority, certificate = certified(tmp_path)
    flags = "--cert", certificate, "--comp-id", "VENUE", "--rate", 1, "--cancel-after-s", 200
    product, exchange = fix.open_product(), fix.exchange
    with running_fix(exchange, tmp_path, *flags) as address:
        token = token_for(exchange, "SECURE")
        with Secure(tuple(address.split(":")), token, target="VENUE", product=product) as client:
            assert client.order("buy", 1, "13")[150] == "0"
            client.link.sendall(b"".join(client.framed("g", "335=s|263=0") for _ in range(9)))
            assert "at most 1 messages a second" in client.expect("j")[58]
    deadlines = exchange.messages("events", "cancel_after_set")
    first = next(each for each in deadlines if each["participant"] == "SECURE")
    assert first["expires_at"] - first["at"] == 200_000
