"""What the console says of sending a command again is what the exchange then does."""

import pytest
from playwright.sync_api import expect

from tests.served import Served, init_at_first_edition
from tests.wire_commands import by_operator

pytestmark = pytest.mark.long


def lose_the_next_answer(tab):
    def lose(route):
        tab.caller.request("POST", "/v1/commands", content=route.request.post_data)
        route.abort()

    tab.page.route("**/v1/commands*", lose, times=1)


def test_an_order_is_protected_only_within_its_session(served, product, console):
    fund = console(served.participant("FUND", product))
    lose_the_next_answer(fund)

    fund.send("b", "10", "Tab", "13", outcome="no answer came")

    expect(fund.banners).to_contain_text(
        "Sent again in the same session, it is not placed twice. In a later one it is a new order."
    )
    served.exchange.send([by_operator("close_session", product)])
    expect(fund.banners).to_be_empty()


def replace_in_doubt_and_then_another(fund):
    fund.caller.order("buy", 10, "13", id="mine")
    fund.shows("orders", "Buy 10 13.00")
    lose_the_next_answer(fund)
    fund.send("o", "Enter", "12", outcome="no answer came")
    fund.caller.send("replace_order", order="mine", price="11", quantity=10)
    fund.shows("orders", "Buy 10 11.00")


def test_a_replace_is_not_applied_twice(served, product, console):
    fund = console(served.participant("FUND", product))
    replace_in_doubt_and_then_another(fund)

    expect(fund.banners).to_contain_text("Sent again, it is not applied twice")
    fund.click("Send again")

    expect(fund.page.locator(".news")).to_contain_text("had already arrived")
    assert fund.caller.read("orders")["orders"][0]["price"] == "11"


def test_before_the_upgrade_a_replace_is_said_to_undo_a_later_one(idle_exchange, console):
    init_at_first_edition(idle_exchange)
    idle_exchange.start("matcher", "publisher")
    with Served(idle_exchange) as served:
        fund = console(served.participant("FUND", served.open_product()))
        replace_in_doubt_and_then_another(fund)

        expect(fund.banners).to_contain_text("it undoes any later change to that order.")
        fund.click("Send again anyway")

        fund.shows("orders", "Buy 10 12.00")


def test_a_close_does_not_close_the_next_session(served, product, console):
    desk = console(served.operator(product))
    held = []
    desk.page.route("**/v1/commands*", lambda route: held.append(route), times=1)
    desk.click("Close session")
    with desk.page.expect_request("**/v1/commands*") as close:
        desk.click("Close the session")
    desk.caller.request("POST", "/v1/commands", content=close.value.post_data)
    desk.caller.send("open_session", trade_date="2010-07-20")
    expect(desk.page.locator(".session")).to_have_text("Open20 Jul 2010")
    held[0].abort()

    expect(desk.banners).to_contain_text("not applied twice, unless a close comes in between")
    desk.click("Send again")

    expect(desk.page.locator(".news")).to_contain_text("had already arrived")
    expect(desk.page.locator(".session")).to_have_text("Open20 Jul 2010")


def test_a_refused_resend_is_not_said_to_have_had_no_effect(served, product, console):
    fund = console(served.participant("FUND", product))
    fund.caller.order("buy", 10, "13")
    fund.shows("orders", "Buy 10 13.00")
    lose_the_next_answer(fund)
    fund.keys("o", "Delete")
    expect(fund.banners).to_contain_text("Outcome unknown")
    refusal = {"reason": "unavailable", "detail": "nothing was sent"}
    fund.page.route("**/v1/commands*", lambda route: route.fulfill(status=503, json=refusal))

    fund.click("Send again")

    expect(fund.page.locator(".news")).to_contain_text("earlier try may still have taken effect")
    fund.shows("orders")


def test_a_second_cancel_all_is_no_resend_and_reaches_newer_orders(served, product, console):
    fund = console(served.participant("FUND", product))
    lose_the_next_answer(fund)

    for price, outcome in (("13.00", "no answer came"), ("12.00", "accepted")):
        fund.caller.order("buy", 10, price)
        fund.shows("orders", f"Buy 10 {price}")
        fund.click("Cancel all")
        fund.click("Cancel all orders")

        expect(fund.page.locator(".news")).to_contain_text(outcome)
        fund.shows("orders")
