import re
from decimal import Decimal

from playwright.sync_api import expect

from tests.wire_commands import by, by_operator, trade


def in_postgres(served, sql, product):
    served.exchange.settle("ledger")
    return served.exchange.query(f"{sql} WHERE product = $1 ORDER BY trade", product)


def test_a_bad_trade_is_reported_and_reviewed_and_shows_in_postgres(served, console):
    product = served.open_product(review="manual")
    buyer, desk = console(served.participant("B", product)), console(served.operator(product))
    expect(desk.panel("queue")).to_contain_text("No trade is reported, flagged or unchecked")
    served.participant("A", product).order("sell", 5, "30")

    buyer.send("b", "5", "Tab", "30")
    buyer.shows("fills", "1 CALL Buy 5 30.00 flagged")
    desk.shows("queue", "1 CALL 5 30.00 flagged")
    buyer.keys("Escape", "f", "!")
    buyer.click("Report the trade")
    desk.shows("queue", "1 CALL 5 30.00 reported")

    desk.keys("q", "Enter")
    review = desk.panel("review")
    expect(review.get_by_role("button", name="Adjust to 18.25")).to_be_enabled()
    desk.keys("29")
    expect(review.get_by_role("button", name="Let it stand at 30.00")).to_be_enabled()
    desk.keys("Control+a", "20", "Tab", "0.5")
    expect(review.get_by_role("img")).to_have_accessible_name(
        "traded 30.00. On record: 9.25 to 18.25. Preview: 14 to 26"
    )
    marks = review.locator("svg .limits").all(), review.locator("svg line.traded")
    for box in [each.bounding_box() for each in marks[0]]:
        assert box["x"] + box["width"] < marks[1].bounding_box()["x"]
    assert in_postgres(served, "SELECT price FROM adjustments", product) == []
    desk.keys("Enter")

    desk.shows("queue")
    expect(review).to_contain_text("Adjusted to 26.00 by the operator")
    buyer.shows("fills", "1 CALL Buy 5 30.00 26.00 adjusted")
    adjusted = in_postgres(served, "SELECT trade, traded_price, price FROM adjustments", product)
    assert adjusted == [(1, Decimal(30), Decimal(26))]


def test_the_operator_cancels_a_trade_and_turns_the_session(served, product, console):
    shares = by_operator("set_lead_market_makers", product, shares={"A": "0.25"})
    rfq = by("FUND", "request_quote", product, instrument="CALL")
    served.exchange.send([shares, rfq, *trade("14", 8, product=product)])
    desk = console(served.operator(product))
    desk.caller.read("trades", len)
    expect(desk.panel("makers")).to_contain_text(re.compile("A25% share.*1 of 1.*none.*8$"))
    expect(desk.panel("health").locator(".tag")).to_have_text(["running"] * 4)

    desk.keys("/", "1", "Enter")
    desk.page.get_by_label("Reason to cancel").fill("both agree")
    desk.click("Cancel trade")
    desk.click("Go back")
    desk.click("Cancel trade")
    desk.click("Cancel the trade")
    desk.shows("trades", "1 CALL 8 14.00 cancelled")
    assert in_postgres(served, "SELECT status FROM trade_prices", product) == [("cancelled",)]

    desk.click("Close session")
    desk.click("Close the session")
    desk.page.get_by_label("Trade date").fill("2010-07-20")
    desk.click("Open session")
    desk.click("Open the session")
    expect(desk.page.locator(".session")).to_have_text("Open20 Jul 2010")
    desk.shows("trades")
