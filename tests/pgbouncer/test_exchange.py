from callmarket.ledger.older_gateways import older_gateway_runs
from callmarket.ledger.rebuild import rebuild
from callmarket.replay.audit.auditor import audit
from callmarket.status.offsets import lags
from callmarket.streams.monitoring.progress import unwatched
from callmarket.tokens import revoking
from tests.ledger.rigging import abandoned_request
from tests.served import Served
from tests.wire_commands import opening, trade


def test_a_day_is_stored_served_rebuilt_and_audited(role, address):
    with role.exchange(address) as exchange:
        settings = exchange.settings
        exchange.init()
        exchange.start("matcher", "surveillance", "ledger")
        exchange.send([*opening(), *trade("14"), *trade("30")])
        with Served(exchange) as gateway:
            buyer = gateway.participant("B", "NQ")
            stored = buyer.read("trades", lambda trades: len(trades) == 2)
            assert [each["price"] for each in stored] == ["30", "14"]
            with role.locking(exchange, "trades"):
                with abandoned_request(buyer, "trades?product=NQ"):
                    exchange.wait_until(role.waiting)
                exchange.wait_until(lambda: role.waiting() == 0)
            assert not exchange.run(older_gateway_runs(settings))
            assert exchange.run(revoking.revoke(settings, buyer.grant.number)).trouble is None
            exchange.wait_until(lambda: buyer.get("me").status_code == 401)

        exchange.settle()
        exchange.run(rebuild(settings, unwatched))
        tallies = {each.source: each.agree for each in exchange.run(audit(settings))}
        assert (tallies["trades table"], tallies["adjustments table"]) == (2, 1)
        assert set(exchange.run(lags(settings, "ledger", 1)).values()) == {0}
