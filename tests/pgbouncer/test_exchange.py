from datetime import date

from callmarket.ledger.clearing import LEG_COLUMNS, find_day, legs_of
from callmarket.ledger.database import open_database
from callmarket.ledger.older_gateways import older_gateway_runs
from callmarket.ledger.reading import open_snapshot
from callmarket.ledger.rebuild import rebuild
from callmarket.replay.audit.auditor import audit
from callmarket.status.offsets import lags
from callmarket.streams.monitoring.progress import unwatched
from callmarket.tokens import revoking
from tests.ledger.rigging import abandoned_request
from tests.served import Served
from tests.wire_commands import opening, trade


async def as_the_first_release_left_it(settings):
    async with open_database(settings) as database:
        await database.execute(
            "UPDATE offsets SET complete_to = 0, sessions = '{}';"
            " UPDATE trades SET trade_date = NULL; DELETE FROM sessions; DELETE FROM listings"
        )


async def cleared_prices(settings):
    async with open_snapshot(settings) as database:
        day = await find_day(database, "NQ", date(2010, 7, 19))
        return [leg[LEG_COLUMNS.index("price")] async for leg in legs_of(database, day)]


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
            assert buyer.read("positions")["positions"][0]["quantity"] == 2
            with role.locking(exchange, "trades"):
                with abandoned_request(buyer, "trades?product=NQ"):
                    exchange.wait_until(role.waiting)
                exchange.wait_until(lambda: role.waiting() == 0)
            assert not exchange.run(older_gateway_runs(settings))
            assert exchange.run(revoking.revoke(settings, buyer.grant.number)).trouble is None
            exchange.wait_until(lambda: buyer.get("me").status_code == 401)

        exchange.settle()
        exchange.run(as_the_first_release_left_it(settings))
        exchange.wait_until(lambda: not exchange.query("SELECT FROM catching_up"))
        assert exchange.run(cleared_prices(settings)) == ["14", "18.25"]
        exchange.run(rebuild(settings, unwatched))
        tallies = {each.source: each.agree for each in exchange.run(audit(settings))}
        assert (tallies["trades table"], tallies["adjustments table"]) == (2, 1)
        assert set(exchange.run(lags(settings, "ledger", 1)).values()) == {0}
