from callmarket.streams.log.editions import start_edition
from tests.served import Served, init_at_first_edition

BID = {"instrument": "CALL", "side": "buy", "quantity": 1, "price": "10"}


def test_nothing_newer_is_sent_until_the_upgrade_and_then_it_is(idle_exchange):
    exchange = idle_exchange
    init_at_first_edition(exchange)
    exchange.start("matcher", "publisher")
    with Served(exchange) as served:
        product = served.open_product()
        desk, fund = served.operator(product), served.participant("FUND", product)

        fund.send("place_order", **BID)
        desk.send("set_lead_market_makers", id=None, shares={})
        refusals = [
            desk.post("halt"),
            desk.request("POST", "/v1/desk/kill-switch", json={"party": "FUND"}),
            fund.post("place_order", **BID, account="A1"),
        ]

        assert exchange.messages("commands")[-1].keys() == {"type", "product", "id", "shares"}
        assert [(each.status_code, each.json()["detail"]) for each in refusals] == [
            (
                409,
                f"{what} needs edition 2, and the exchange is at 1: once every service runs this"
                " release, run `callmarket upgrade`",
            )
            for what in ("halt", "suspend", "place_order with account")
        ]
        assert fund.read("products")[0]["edition"] == 1

        exchange.run(start_edition(exchange.settings, 1))
        fund.read("products", lambda products: products[0]["edition"] == 2)

        assert desk.send("set_lead_market_makers", id=None, shares={})["operator"] == "desk"
        assert exchange.messages("commands")[-1]["once"] is True
