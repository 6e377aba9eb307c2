import pytest
from playwright.sync_api import expect

from callmarket.gateway import stream
from tests.wire_commands import by, by_operator, opening, order

pytestmark = pytest.mark.long

MARKUP = "<img/src=x/onerror=alert(1)><b>"


def test_names_and_reasons_stay_text(served, console):
    product, symbol, name = f"{MARKUP}&#", f"{MARKUP}__proto__", f"{MARKUP}\"'"
    terms = {"future": "FUT", "right": "put", "strike": "1", "expiry": "2010-09-17"}
    served.exchange.send(
        [
            *opening(product),
            by_operator("list_option", product, symbol=symbol, **terms),
            by_operator("set_lead_market_makers", product, shares={name: "0.1"}),
            by(name, "request_quote", product, instrument=symbol),
            order(name, "sell", 5, "3", symbol, product=product, id=MARKUP),
            order("B", "buy", 2, "3", symbol, product=product),
            by_operator("cancel_trade", product, trade=1, reason=f"</li>\n\ndata: {MARKUP}"),
        ]
    )
    served.exchange.settle()
    trader, desk = console(served.participant(name, product)), console(served.operator(product))

    trader.shows("fills", f"{symbol} cancelled")
    trader.keys("o", "Enter")
    expect(trader.panel("ticket")).to_contain_text(f"Your order {MARKUP}")
    desk.panel("trades").get_by_text(symbol).click()
    expect(desk.panel("review")).to_contain_text(f"Cancelled: </li> data: {MARKUP}")
    expect(desk.panel("makers")).to_contain_text(name)
    for each in (trader, desk):
        expect(each.page.locator("img")).to_have_count(1)


def test_a_lost_connection_is_shown_and_nothing_is_missed(served, product, console):
    fund = console(served.participant("FUND", product))
    fund.send("b", "10", "Tab", "13")
    fund.shows("orders", "Buy 10 13.00")

    served.stop()
    try:
        expect(fund.banners).to_contain_text("Disconnected")
        expect(fund.panel("ticket").locator(".primary")).to_be_disabled()
        served.exchange.send([order("A", "sell", lots, "13", product=product) for lots in (3, 4)])
        served.exchange.settle()
    finally:
        served.start()

    expect(fund.connection).to_have_text("Live")
    expect(fund.banners).to_be_empty()
    fund.shows("orders", "Buy 3/10 13.00")
    fund.shows("fills", "2 Buy 4 13.00 stands", "1 Buy 3 13.00 stands")
    expect(fund.panel("ladder").get_by_title("Your lots")).to_have_text("3")


def test_an_order_whose_answer_is_lost_is_not_placed_twice(served, product, console):
    fund = console(served.participant("FUND", product))

    def lose_answer(route):
        fund.caller.request("POST", "/v1/commands", content=route.request.post_data)
        route.abort()

    fund.page.route("**/v1/commands*", lose_answer, times=2)
    fund.send("b", "10", "Tab", "13", outcome="no answer came")
    expect(fund.banners).to_contain_text("Outcome unknown")
    with fund.page.expect_event("requestfailed"):
        fund.keys("Enter")
    fund.click("Send again")

    expect(fund.page.locator(".news")).to_contain_text("had already arrived")
    expect(fund.banners).to_be_empty()
    assert fund.caller.read("orders")["total"] == 1


def test_prices_are_called_delayed_while_the_publisher_is_down(
    served, product, console, monkeypatch
):
    monkeypatch.setattr(stream, "_HEARTBEAT_S", 0.2)
    fund = console(served.participant("FUND", product))

    served.exchange.stop("publisher")
    try:
        fund.send("b", "10", "Tab", "13")
        fund.shows("orders", "Buy 10 13.00")
        expect(fund.banners).to_contain_text("Prices are delayed")
    finally:
        served.exchange.start("publisher")

    expect(fund.connection).to_have_text("Live")
    expect(fund.panel("chain")).to_contain_text("13.00")


def test_signing_in_takes_a_good_token_and_lasts_until_it_is_revoked(served, product, console):
    fund = console(served.participant("FUND", product), signed_in=False)
    refusal = fund.page.get_by_text("unknown, or has been revoked")

    fund.page.get_by_label("Token").fill("cm_wrong ünd")
    fund.click("Sign in")
    expect(refusal).to_be_visible()
    fund.visit(signed_in=True)
    expect(fund.page.get_by_role("navigation").first).to_have_text("MarketTrader")
    assert fund.caller.token not in fund.page.url

    fund.caller.revoke()
    expect(refusal).to_be_visible()
    assert fund.page.evaluate("sessionStorage.getItem('token')") is None
