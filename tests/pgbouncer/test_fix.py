from datetime import UTC, datetime

from callmarket.ledger import fix_sessions
from tests.fix.served import ServedFix
from tests.ledger import test_fix_sessions as direct

test_a_reset_fences_the_host = direct.test_a_reset_fences_the_host_and_keeps_all_but_the_numbers
test_a_reset_is_refused = (
    direct.test_a_reset_is_refused_while_a_client_is_connected_to_a_living_host
)
test_forgetting = direct.test_forgetting_leaves_only_the_messages_and_touches_no_other_session


def test_a_session_trades_is_taken_over_resends_and_is_pruned(role, address):
    with role.exchange(address) as exchange:
        exchange.init()
        exchange.start("matcher", "publisher")
        with ServedFix(exchange) as fix, fix.client("FUND", fix.open_product()) as client:
            accepted = client.order("buy", 5, "13", "mine")
            fix.kill()
            fix.start()
            client.log_on()
            assert client.reports(1, 150, 11, 378) == ["150=4|11=mine|378=7"]
            client.send("2", f"7={accepted[34]}|16={accepted[34]}")
            assert client.reports(1, 43, 17) == [f"43=Y|17={accepted[17]}"]
            assert all(fix.in_database(fix_sessions.prune, datetime.now(UTC)))
