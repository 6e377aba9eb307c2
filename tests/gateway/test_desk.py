import pytest

from callmarket.matching.matcher import Matcher
from callmarket.messages.wire import decode_command, encode
from callmarket.projections.makers import MakerReport, Makers
from tests.wire_commands import by, by_operator, opening, order, trade


def waiting(queue):
    return [(each["trade"], each["reviews"][-1]["type"]) for each in queue["trades"]]


def test_the_queue_holds_a_trade_until_the_operator_deals_with_it(served):
    product = served.open_product(review="manual")
    operator, buyer = served.operator(product), served.participant("B", product)
    listing = {"future": "FUT", "right": "put", "strike": "1700", "expiry": "2010-09-17"}
    operator.send("list_option", symbol="PUT", **listing)
    buyer.send("request_quote", instrument="PUT")
    for price, instrument in [("13", "CALL"), ("30", "CALL"), ("14", "CALL"), ("9", "PUT")]:
        served.exchange.send(trade(price, product=product, instrument=instrument))
    buyer.send("report_trade", trade=1)

    queue = operator.read("desk/queue", lambda found: found["total"] == 3)
    assert waiting(queue) == [(1, "trade_reported"), (2, "trade_flagged"), (4, "trade_unchecked")]
    assert operator.get("desk/preview", trade=4).json()["reason"] == "no_fair_value"

    operator.send("review_trade", trade=2, value="13.5", delta="0.28")
    operator.send("cancel_trade", trade=1, reason="both agree")
    queue = operator.read("desk/queue", lambda found: found["total"] == 1)
    assert waiting(queue) == [(4, "trade_unchecked")]

    operator.send("close_session")
    operator.send("open_session", trade_date="2010-07-20")
    assert operator.read("desk/queue") == {"total": 0, "trades": []}
    assert buyer.read("trades") == []
    assert [each["trade"] for each in buyer.read("trades", since=1, before=4, limit=2)] == [3, 2]


def test_a_preview_is_the_verdict_that_the_review_then_brings(served, product):
    operator = served.operator(product)
    served.exchange.send(trade("30", product=product))

    assert operator.read("desk/preview", trade=1)["price"] == "18.25"
    for value, delta, price in [("20", "0.5", "26"), ("29.1", "-0.6", "30"), ("50", "1", "41")]:
        preview = operator.read("desk/preview", trade=1, value=value, delta=delta)
        verdict = operator.send("review_trade", trade=1, value=value, delta=delta)
        assert preview == {name: verdict[name] for name in preview}
        assert preview["price"] == price
    for value, delta, status in [("-1", "0", 422), ("1", "2", 422), ("x", "0", 400)]:
        assert operator.get("desk/preview", trade=1, value=value, delta=delta).status_code == status
    assert "under 10^9" in operator.get("desk/preview", trade=1, value="1e999").json()["detail"]


@pytest.mark.parametrize(
    ("path", "parameters", "status"),
    [
        ("market", {"product": "NONE"}, 404),
        ("trades", {"product": "a\0b"}, 400),
        ("trades", {"limit": 1001}, 400),
        ("trades", {"before": 10**30}, 400),
        ("book", {"instrument": "FUT"}, 404),
        ("desk/preview", {"trade": 7}, 404),
    ],
)
def test_a_bad_parameter_is_named(served, product, path, parameters, status):
    response = served.operator(product).get(path, **parameters)

    [(name, value)] = parameters.items()
    assert response.status_code == status
    assert (name if status == 400 else str(value)) in response.json()["detail"]


def test_health_names_each_services_owner(served):
    services = served.operator().read("desk/health")

    names = [each["service"] for each in services if each["partitions"][0]["owner"]]
    assert names == ["matcher", "surveillance", "publisher", "ledger"]


def test_makers_are_credited_with_timely_answers_and_allocated_lots():
    matcher, makers = Matcher(), Makers(rfq_valid_ms=1000)

    def play(at, *commands):
        for command in commands:
            for event in matcher.apply(decode_command(encode(command)), at):
                makers.apply(event)

    play(0, *opening(), by_operator("set_lead_market_makers", shares={"L": "0.3", "M": "0.1"}))
    play(0, by("FUND", "request_quote", instrument="CALL"))
    play(1, by("L", "request_quote", instrument="CALL"))
    play(1000, by("L", "post_indication", instrument="CALL", bid="13"))
    play(1001, order("A", "sell", 100, "14"), order("L", "sell", 40, "14"))
    play(1001, order("M", "buy", 100, "14"))

    assert list(makers.reports.values()) == [
        MakerReport("L", "0.3", 1, 1, last_indication_at=1000, lots_allocated=30, lots_traded=35),
        MakerReport("M", "0.1", rfqs=2, rfqs_answered=1, lots_traded=100),
    ]
    play(2000, by_operator("close_session"), by_operator("open_session", trade_date="2010-07-20"))
    assert list(makers.reports.values()) == [MakerReport("L", "0.3"), MakerReport("M", "0.1")]
