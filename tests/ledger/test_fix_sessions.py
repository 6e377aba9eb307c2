from datetime import UTC, datetime, timedelta

import pytest

from callmarket.errors import CallmarketError
from callmarket.ledger import fix_sessions, fix_store
from tests.ledger.fix_rigging import RECORDS, heartbeat, in_database, stored_session

ROW = "SELECT era, next_in, next_out, host, is_connected, place, state FROM fix_sessions"


def reset(schema, written="FUND", *, forget=False):
    found = in_database(schema, fix_sessions.find, written)
    in_database(schema, fix_sessions.reset, found, forget=forget)


def keys(schema, session=1):
    return {
        key for (key,) in schema.query("SELECT key FROM fix_records WHERE session = $1", session)
    }


def test_a_reset_fences_the_host_and_keeps_all_but_the_numbers(schema):
    row = in_database(schema, stored_session)
    reset(schema)
    assert in_database(schema, fix_store.commit, "host", b"later", [row]) == set()
    assert schema.query(ROW) == [(1, 1, 1, None, False, b"place", b"state")]
    assert keys(schema) == set(RECORDS)
    assert in_database(schema, fix_store.orphans, "host") == [row.session]


def test_a_reset_is_refused_while_a_client_is_connected_to_a_living_host(schema):
    row = in_database(schema, stored_session, is_connected=True)
    with pytest.raises(CallmarketError, match=r"a client is connected to session 1 \(FUND/A\)"):
        reset(schema, forget=True)
    assert in_database(schema, fix_store.commit, "host", b"later", [row]) == {row.session}

    in_database(schema, fix_store.resign, "host")
    [listed] = in_database(schema, fix_sessions.listing)
    assert (listed.is_connected, listed.host) == (False, None)
    reset(schema)
    # Its next host must still learn that the connection ended with no Logout.
    assert schema.query(ROW) == [(1, 1, 1, None, True, b"later", b"state")]


def test_forgetting_leaves_only_the_messages_and_touches_no_other_session(schema):
    in_database(schema, stored_session, batches=[[heartbeat(1)]])
    in_database(schema, stored_session, comp_id="B")
    reset(schema, "FUND/A", forget=True)
    assert schema.query(f"{ROW} ORDER BY session") == [
        (1, 1, 1, None, False, None, None),
        (0, 5, 7, "host", False, None, b"state"),
    ]
    assert (keys(schema, 1), keys(schema, 2)) == (set(), set(RECORDS))
    assert schema.query("SELECT count(*) FROM fix_messages") == [(1,)]


def test_pruning_spares_what_is_recent_open_or_waiting(schema):
    in_database(schema, stored_session, batches=[[heartbeat(1)], [heartbeat(2)]])
    in_database(schema, stored_session, comp_id="B")
    schema.query("UPDATE fix_messages SET stored_at = '2010-07-19' WHERE next_out = 2")
    schema.query("UPDATE fix_records SET stored_at = '2010-07-19' WHERE session = 1")
    before = datetime.now(UTC) - timedelta(days=7)
    assert in_database(schema, fix_sessions.prune, before) == (1, 1)
    assert schema.query("SELECT next_out FROM fix_messages") == [(3,)]
    assert (keys(schema, 1), keys(schema, 2)) == ({"open", "w 1"}, set(RECORDS))


def test_a_session_is_found_by_whatever_tells_it_apart(schema):
    for name, comp_id in (("FUND", "A"), ("FUND", "1"), ("MAKER", "A")):
        in_database(schema, stored_session, name, comp_id)
    found = [in_database(schema, fix_sessions.find, each) for each in ("1", "FUND/1", "MAKER")]
    assert [each.session for each in found] == [1, 2, 3]
    with pytest.raises(CallmarketError, match=r"A could be session 1 \(FUND/A\), session 3 "):
        in_database(schema, fix_sessions.find, "A")
    with pytest.raises(CallmarketError, match="there is no FIX session '4'"):
        in_database(schema, fix_sessions.find, "4")
