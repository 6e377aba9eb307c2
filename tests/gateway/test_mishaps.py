"""What other people do to the topics costs the gateway as little as it can."""

import json
from concurrent.futures import ThreadPoolExecutor

from callmarket.replay.audit.auditor import audit
from callmarket.stages.jobs import JOBS
from tests.served import Served, take_until
from tests.streams.rigging import configure, metric, remake, running_until_crash, write
from tests.wire_commands import opening, order, trade


def test_each_sender_gets_its_own_outcome_when_one_id_is_in_flight_twice(idle_exchange):
    exchange = idle_exchange
    exchange.init()
    exchange.send([*opening(), *trade("20")])

    def sent():
        return len(exchange.records("commands"))

    with Served(exchange) as one, Served(exchange) as other, ThreadPoolExecutor(6) as threads:
        # Another producer's, which names no sender, comes first of all.
        exchange.send([order("FUND", "buy", 2, "10.1", id="x")])
        desk, night_desk = one.operator("NQ"), other.operator("NQ")
        terms = {"id": "x", "instrument": "CALL"}
        posts = [
            (
                one.participant("FUND", "NQ"),
                "place_order",
                {"side": "buy", "quantity": 1, "price": "10"},
            ),
            (
                other.participant("FUND", "NQ"),
                "place_order",
                {"side": "sell", "quantity": 7, "price": "20"},
            ),
        ]
        posts = [(caller, kind, terms | fields) for caller, kind, fields in posts]
        posts += [
            (caller, "review_trade", {"id": "r", "trade": 1, "value": value, "delta": "0.3"})
            for caller, value in ((desk, "20"), (night_desk, "5"))
        ]
        answers = []
        for caller, kind, fields in posts:
            before = sent()
            answers.append(threads.submit(caller.post, kind, **fields))
            exchange.wait_until(lambda before=before: sent() > before)
        exchange.start("matcher", "surveillance")
        bought, sold, stands, adjusted = (each.result() for each in answers)

    assert (bought.status_code, bought.json()["side"], bought.json()["price"]) == (200, "buy", "10")
    assert (sold.status_code, sold.json()["reason"]) == (422, "duplicate_id")
    assert (stands.json()["value"], adjusted.json()["value"]) == ("20", "5")


def test_a_name_given_twice_is_refused_and_nothing_is_sent(served, product):
    fund = served.participant("FUND", product)
    body = json.dumps(order("FUND", "buy", 1, "10", product=product))[:-1] + ', "quantity": 1000}'

    response = fund.request("POST", "/v1/commands", content=body)

    assert response.status_code == 400
    assert response.json()["detail"] == '"quantity" is given twice; remove one'
    assert fund.read("orders")["total"] == 0


def test_commands_flow_again_once_a_setting_that_refused_one_is_undone(served, product):
    fund, exchange = served.participant("FUND", product), served.exchange
    terms = {"instrument": "CALL", "side": "buy", "quantity": 1, "price": "10"}
    fund.send("place_order", **terms)
    configure(exchange, "commands", "max.message.bytes", "100")
    try:
        for _ in range(2):
            refused = fund.post("place_order", **terms)
            assert (refused.status_code, "SizeTooLarge" in refused.text) == (504, True)
        assert served.http.get(f"{served.url}/readyz").status_code == 503
    finally:
        configure(exchange, "commands", "max.message.bytes", "1048588")

    exchange.wait_until(lambda: served.http.get(f"{served.url}/readyz").status_code == 200)
    fund.send("place_order", **terms)
    assert fund.read("orders")["total"] == 2


def level(product, seq, instrument="CALL"):
    fields = {"instrument": instrument, "side": "buy", "price": "99", "quantity": 5}
    message = {"type": "level_changed", "product": product, "at": 1, "seq": seq, **fields}
    return json.dumps(message).encode()


# Each product's public feed is at seq 5 when its forgery comes.
FORGERIES = {
    "SKIPS": level("SKIPS", 99),
    "FITS": level("FITS", 6),
    "UNLISTED": level("UNLISTED", 6, "NONE"),
    "DAMAGED": b"\xff",
}


def test_a_forged_public_record_costs_only_its_products_public_data(idle_exchange):
    exchange, products = idle_exchange, [*FORGERIES, "GOOD"]
    exchange.init()
    exchange.start("matcher", "surveillance", "ledger")
    exchange.send(command for product in products for command in opening(product))
    with running_until_crash(exchange, JOBS["publisher"]):
        exchange.settle("matcher", "publisher")
    assert isinstance(exchange.run(audit(exchange.settings)), list)

    with Served(exchange) as served:
        fund = served.participant("FUND", "SKIPS")
        with fund.stream() as frames:
            forged = [(product.encode(), record) for product, record in FORGERIES.items()]
            write(exchange, "market-data", [(None, b"junk"), *forged])
            with running_until_crash(exchange, JOBS["publisher"]) as publisher:
                for fund.product in products:
                    fund.order("buy", 1, "10")
                exchange.settle("publisher")
                assert metric(publisher, "foreign_records", topic="market-data") == 5
            assert [name for _, name, _ in take_until(frames, ("event", "order_accepted"))] == [
                "event"
            ]

        assert fund.read("book", lambda book: book["bids"], instrument="CALL")["bids"] == [
            ["10", 1]
        ]
        for fund.product in FORGERIES:
            assert fund.get("market").json()["reason"] == "market_data_withheld"
            assert fund.read("orders")["total"] == 1
            assert metric(served.gateway.backend, "market_data_withheld", product=fund.product) == 1
        assert [(each["product"], each["is_open"]) for each in fund.read("products")] == [
            (product, True) for product in sorted(products)
        ]
        with fund.stream(after="start") as frames:
            assert "market" not in [
                name for _, name, _ in take_until(frames, ("event", "order_accepted"))
            ]
        assert '"market_withheld":true' in fund.seen
        assert served.is_ready()

    found = exchange.run(audit(exchange.settings))
    assert ("market-data partition 0" in found.place, found.found) == (True, "junk")


def test_a_streams_id_from_another_log_is_refused_also_once_that_has_grown(idle_exchange):
    exchange = idle_exchange
    exchange.init()
    exchange.start("matcher")
    exchange.send(opening())
    with Served(exchange) as served:
        fund = served.participant("FUND", "NQ")
        fund.order("buy", 1, "10")
        old_id = fund.read("orders")["event_id"]
    exchange.stop()

    remake(exchange)
    exchange.start("matcher")
    exchange.send([*opening(), *(each for _ in range(9) for each in trade("14"))])
    exchange.settle()
    with served:
        refused = fund.get("stream", after=old_id)
        assert (refused.status_code, "another log" in refused.json()["detail"]) == (409, True)
        with fund.stream(after=old_id.rpartition("-")[0]):
            assert fund.stream_start.startswith(old_id.rpartition("-")[0])
