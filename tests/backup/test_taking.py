"""What a step takes, and what `--follow` does on a quiet or a troubled exchange."""

from dataclasses import replace
from secrets import token_hex

import httpx
import pytest

from callmarket.backup.folder.verifying import verify
from callmarket.backup.taking import step as taking
from callmarket.errors import AnotherLog, Unreachable
from callmarket.ledger import fix_store, tokens
from callmarket.ledger.fix_store import SessionName
from callmarket.streams.log.recorded import Layout, record_layout
from callmarket.streams.monitoring.progress import unwatched
from callmarket.testing.exchange import Exchange
from callmarket.tokens.revoking import revoke
from tests.backup.drill import Following
from tests.backup.made import back_up, contents
from tests.served import Served
from tests.streams.rigging import metric
from tests.wire_commands import opening, trade


@pytest.fixture(scope="module")
def exchange(callmarket_servers):
    with Exchange(replace(callmarket_servers, prefix=f"test_{token_hex(6)}")) as exchange:
        exchange.init()
        yield exchange


def lines_added(taken):
    return {part.kind: part.lines for part in taken.last.manifest.parts} if taken.is_new else None


def test_a_step_holds_only_what_is_new_and_is_not_made_for_nothing(exchange, tmp_path):
    exchange.send(opening())
    _, grant = Served(exchange).in_database(tokens.issue, "participant", "A")
    back_up(exchange, tmp_path)
    assert lines_added(back_up(exchange, tmp_path)) is None

    exchange.send(trade("14"))
    assert lines_added(back_up(exchange, tmp_path)) == {"commands": 2}
    exchange.run(revoke(exchange.settings, grant.number))
    assert lines_added(back_up(exchange, tmp_path)) == {"tokens": 1, "revocations": 1}

    exchange.query(
        "INSERT INTO fix_sessions (role, name, comp_id, is_drop_copy)"
        " VALUES ('participant', 'A', 'A', false)"
    )
    assert lines_added(back_up(exchange, tmp_path, fix_wait_ms=3_600_000)) is None
    assert lines_added(back_up(exchange, tmp_path)) == {"fix": 1}


def test_following_goes_on_through_outages_and_says_so(exchange, tmp_path, monkeypatch):
    def away(*_):
        raise Unreachable("it is away")

    def saved():
        return verify(tmp_path, unwatched).last.records

    with Following(exchange, tmp_path) as follower:
        for server, saved_meanwhile in (("open_database", 2), ("layout_in_force", 0)):
            before = saved()
            with monkeypatch.context() as patch:
                patch.setattr(taking, server, away)
                exchange.wait_until(follower.why_not_ready)
                whole_at = follower._whole_at
                exchange.send(trade("14"))
                failures = metric(follower, "reconnections_total")
                exchange.wait_until(
                    lambda n=failures: metric(follower, "reconnections_total") > n + 1
                )
                ready = httpx.get(f"{follower.monitor_url}/readyz", trust_env=False)
                assert (ready.status_code, ready.text) == (503, "it is away\n")
                assert (saved() - before, follower._whole_at) == (saved_meanwhile, whole_at)
            exchange.wait_until(lambda: not follower.why_not_ready())
            assert (saved() - before, follower._whole_at > whole_at) == (2, True)
        assert 0 <= metric(follower, "backup_age_seconds") < float("inf")
        exchange.send(trade("14"))
    assert saved() == before + 4


def test_another_exchanges_backup_is_left_whole(idle_exchange, exchange, tmp_path):
    idle_exchange.init()
    # With no identity, as 0.1.0 leaves it.
    idle_exchange.run(record_layout(idle_exchange.settings, Layout(1)))
    back_up(idle_exchange, tmp_path)
    before = contents(tmp_path)
    with pytest.raises(AnotherLog, match=r"another record at offset 0.* a new folder"):
        back_up(exchange, tmp_path)
    assert contents(tmp_path) == before

    idle_exchange.init()
    assert back_up(idle_exchange, tmp_path).last.manifest.layout.identity
    with pytest.raises(AnotherLog, match="this is another exchange"):
        back_up(exchange, tmp_path)


@pytest.mark.parametrize("table", ["tokens", "fix_sessions"])
def test_a_backup_does_not_follow_a_postgres_that_has_lost_something(exchange, tmp_path, table):
    token, _ = Served(exchange).in_database(tokens.issue, "participant", "KEPT")
    Served(exchange).in_database(
        fix_store.find_or_add, SessionName("participant", "A", "A", False), 9
    )
    before = back_up(exchange, tmp_path).last.manifest.tables
    exchange.query(f"DELETE FROM {table}")
    Served(exchange).in_database(tokens.issue, "participant", "NEW")
    exchange.send(trade("14"))
    taken = back_up(exchange, tmp_path)

    assert "new folder" in str(taken.trouble)
    assert lines_added(taken) == {"commands": 2}
    assert taken.last.manifest.tables == before
    assert before.newest_token == tokens.digest_of(token).hex()
