"""Who may log on, and what one connection may cost the others."""

import socket
import ssl

import pytest
import trustme

from callmarket.errors import CallmarketError
from callmarket.fix.store import shelf
from callmarket.fix.store.transcript import unpacked
from callmarket.fix.trading import business_rejects, intake
from tests.fix.served import ServedFix
from tests.served import init_at_first_edition
from tests.wire_commands import order


def test_a_wrong_token_is_told_so_and_resets_nothing(fix):
    with fix.client("FUND") as fund:
        fund.log_out()
        right, number = fund.token, fund.next_out
        for fund.token in ("cm_wrong", fix.token("RIVAL") + "x"):
            assert "unknown or revoked" in fund.log_on("141=Y", expect="5")[58]
            assert fund.receive() is None
        fund.token, fund.next_out = right, number

        assert fund.log_on()[34] == "3"


def test_after_the_operators_reset_a_client_is_not_asked_for_its_history(fix, callmarket):
    with fix.client("FUND") as fund:
        fund.log_out()
        assert callmarket("fix", "reset", fund.comp_id, env=fix.exchange.env).returncode == 0

        assert "141=Y" in fund.log_on(expect="5")[58]
        assert fund.log_on("141=Y")[34] == "1"


def test_a_misspelt_drop_copy_does_not_become_a_session_that_trades(fix):
    fund = fix.client("FUND")
    fund.connect()
    fund.send("A", f"98=0|108=30|554={fund.token}", header="57=DropCopy")

    assert "exactly DROPCOPY" in fund.expect("5")[58]
    fund.drop()


def test_a_revoked_token_ends_its_sessions_and_their_orders(fix):
    with fix.client("GONE", fix.open_product()) as fund:
        fund.order("buy", 1, "13")
        fix.revoke("GONE")
        assert fund.expect("5")[58] == "the token is revoked"
        fund.send("D", fund.order_fields("buy", 1, "13", "late"))
        assert fund.receive() is None
        fund.token, fund.next_out = fix.token("GONE"), fund.next_out - 1
        fund.log_on()

        assert fund.reports(1, 150, 58) == ["150=4|58=disconnect"]
        fund.assert_quiet()


def test_no_password_is_stored(fix):
    with fix.client("FUND") as fund:
        fund.send("BE", f"923=1|924=3|553=me|554={fund.token}|925=the-new-one")
        fund.expect("j")
    lines = [unpacked(row) for (row,) in fix.exchange.query("SELECT messages FROM fix_messages")]
    assert "35=BE" in repr(lines)
    assert "cm_" not in repr(lines)
    assert "the-new-one" not in repr(lines)


def test_connections_that_do_not_log_on_are_limited_in_time_and_number(fix):
    with ServedFix(fix.exchange, connections_before_logon=3, logon_s=2) as served:
        idle = [socket.create_connection(served.address, 60) for _ in range(4)]
        with served.client("FUND") as fund:
            assert [each.recv(1) for each in idle] == [b""] * 4
            fund.assert_quiet()
        refused = "callmarket_fix_logons_refused_total"

        assert [served.metric(refused, reason=why) for why in ("crowded", "too_slow")] == [2, 2]


@pytest.mark.parametrize("first", [b"GET / HTTP/1.1\r\n\r\n", b"8=FIX.4.4\x019=99999999\x01"])
def test_a_stranger_is_closed_on_at_once(fix, first):
    with socket.create_connection(fix.address, 5) as link:
        link.sendall(first)

        assert link.recv(1) == b""


def test_a_message_that_is_too_large_ends_the_connection_with_the_limit(fix):
    with fix.client("FUND") as fund:
        fund.link.sendall(b"8=FIX.4.4\x019=65537\x0135=D\x01")

        assert "65536" in fund.expect("5")[58].replace(",", "")
        assert fund.receive() is None


def test_rates_and_the_number_of_sessions_are_limited(fix):
    product = fix.open_product()
    with (
        ServedFix(fix.exchange, messages_per_second=2, sessions_per_name=1) as served,
        served.client("HASTY", product) as fund,
    ):
        orders = [fund.framed("D", fund.order_fields("buy", 1, "13", n)) for n in range(5)]
        fund.link.sendall(b"".join(orders))
        refusal = fund.expect("j")
        assert fund.reports(4, 150, 11) == [f"150=0|11={n}" for n in range(4)]
        assert "1 sessions" in served.client("HASTY").log_on(expect="5")[58]
        fund.link.sendall(b"".join(fund.framed("0") for _ in range(20)))

        assert (
            refusal.show(379, 58) == "379=4|58=too_many_requests: send at most 2 messages a second"
        )
        assert "at most 2" in fund.expect("5")[58]


def test_a_client_that_stops_reading_is_dropped_and_loses_nothing(fix, monkeypatch):
    """Its reports outgrow the socket, the queue and the shelf."""
    monkeypatch.setattr(shelf, "_KEPT", 600)
    monkeypatch.setattr(business_rejects, "LONGEST_ID", 5000)
    product, count = fix.open_product(), 2500
    with ServedFix(fix.exchange, stall_s=0.5) as served:
        slow = served.client("SLOW", product)
        slow.log_on("8013=N")
        slow.order("buy", count, "13.5", "x" * 5000)
        fix.exchange.send([order("MM", "sell", 1, "13.5", product=product) for _ in range(count)])
        dropped = {"name": "callmarket_fix_disconnects_total", "reason": "not_reading"}
        with served.client("FUND", product) as fund:
            assert fund.order("buy", 1, "1")[150] == "0"
            fix.exchange.wait_until(lambda: served.metric(**dropped))
            assert fund.order("buy", 1, "1")[150] == "0"
    slow.log_on(address=fix.address)
    slow.send("2", "7=3|16=0")
    totals = set()
    while len(totals) < count:
        totals |= {int(each[14]) for each in [slow.receive()] if each[35] == "8"}
    slow.drop()

    assert totals == set(range(1, count + 1))
    numbers = {(each[17], each[34]) for each in slow.seen if each.get(150) == "F"}
    assert len(numbers) == count


@pytest.mark.long
def test_long_answers_are_made_only_as_fast_as_their_asker_reads(fix):
    product, orders, requests = fix.open_product(), 500, 400
    with ServedFix(fix.exchange, stall_s=3) as served, served.client("FUND", product) as fund:
        fund.link.sendall(
            b"".join(fund.framed("D", fund.order_fields("buy", 1, "13", n)) for n in range(orders))
        )
        fund.reports(orders)
        fund.link.sendall(b"".join(fund.framed("AF", "584=all|585=7") for _ in range(requests)))
        assert fund.reports(orders, 912) == ["912=N"] * (orders - 1) + ["912=Y"]
        dropped = {"name": "callmarket_fix_disconnects_total", "reason": "not_reading"}
        fix.exchange.wait_until(lambda: served.metric(**dropped))

        assert (
            served.metric("callmarket_fix_messages_total", direction="out") < orders * requests / 4
        )


def test_reading_pauses_while_commands_have_no_answer(fix):
    product = fix.open_product()
    with (
        ServedFix(fix.exchange, unanswered_commands=2) as served,
        served.client("FUND", product) as fund,
    ):
        fix.exchange.stop("matcher")
        fund.send("D", fund.order_fields("buy", 1, "13", "A"))
        fund.send("D", fund.order_fields("buy", 1, "13", "B"))
        fix.exchange.wait_until(lambda: served.metric("callmarket_fix_unanswered_commands") >= 2)
        fund.send("1", "112=after")
        fix.exchange.start("matcher")

        assert fund.reports(2, 11) == ["11=A", "11=B"]
        assert fund.expect("0")[112] == "after"


def test_a_fault_in_handling_one_message_stops_nobody(fix, monkeypatch):
    monkeypatch.setitem(intake.KINDS, "F", intake.KINDS["F"]._replace(take=lambda *_: 1 / 0))
    with fix.client("FUND", fix.open_product()) as fund:
        fund.cancel("A", "B")

        assert fund.expect("j").show(379, 380) == "379=B|380=0"
        assert fund.order("buy", 1, "13")[150] == "0"


def test_losing_postgres_drops_the_clients_and_loses_no_report(fix):
    product = fix.open_product()
    with fix.client("FUND", product) as fund:
        fund.order("buy", 2, "13", "A")
        fix.exchange.query(
            "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE query LIKE $1"
            " AND application_name = $2",
            "SELECT fix_commit%",
            f"callmarket:{fix.exchange.settings.prefix}",
        )
        while fund.receive():
            pass
        fund.log_on()

        assert fund.reports(1, 150, 11, 58) == ["150=4|11=A|58=disconnect"]


def test_with_tls_a_plain_client_is_refused_and_a_silent_one_counts(fix):
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    trusting = ssl.create_default_context()
    authority.configure_trust(trusting)
    with ServedFix(fix.exchange, tls=context, logon_s=2) as served:
        silent, plain, fund = (
            socket.create_connection(served.address, 60),
            *map(served.client, "AB"),
        )
        plain.log_on(expect=None)
        assert plain.receive() is None
        fund.connect()
        fund.link = trusting.wrap_socket(fund.link, server_hostname="127.0.0.1")
        fund.send("A", f"98=0|108=30|554={fund.token}")
        fund.expect("A")
        fund.log_out()

        assert silent.recv(1) == b""


def test_an_exchange_that_has_yet_to_be_upgraded_is_refused(idle_exchange):
    init_at_first_edition(idle_exchange)

    with pytest.raises(CallmarketError, match=r"FIX needs edition 2.*callmarket upgrade"):
        ServedFix(idle_exchange).start()
