"""A mended clock and withheld data. The tests change what the gateway says on its way to a tab."""

import json

import pytest
from playwright.sync_api import expect

from callmarket.gateway import stream
from tests.wire_commands import order, trade

pytestmark = pytest.mark.long

YEAR_MS = 365 * 86_400_000
DETAIL = "market-data holds a forged record at offset 7"


class Frames:
    """Passes each streamed message through `change`, which gives it, another, or None."""

    def __init__(self, monkeypatch):
        self.change = lambda _, data: data
        frame = stream.Stream._frame

        def changed(source, name, data):
            data = self.change(name.decode(), json.loads(stream.encode(data)))
            return b"" if data is None else frame(source, name, data)

        monkeypatch.setattr(stream.Stream, "_frame", changed)
        monkeypatch.setattr(stream, "_HEARTBEAT_S", 0.2)


@pytest.fixture
def frames(monkeypatch):
    return Frames(monkeypatch)


def withhold(frames, page):
    def change(name, data):
        if name == "heartbeat":
            return data | {"market_withheld": True, "market_delay_ms": 60_000}
        return None if name == "market" else data

    refusal = {"reason": "market_data_withheld", "detail": DETAIL}
    page.route("**/v1/market?*", lambda route: route.fulfill(status=503, json=refusal))
    frames.change = change


def test_an_open_console_drops_its_prices_while_they_are_withheld(served, product, console, frames):
    fund = console(served.participant("FUND", product))
    fund.send("b", "10", "Tab", "13")
    served.exchange.send([order("A", "sell", 5, "17", product=product)])
    expect(fund.panel("chain")).to_contain_text("17.00")

    withhold(frames, fund.page)

    expect(fund.banners).to_contain_text("Market data is withheld")
    expect(fund.banners).not_to_contain_text("delayed")
    expect(fund.connection).to_have_text("Withheld")
    expect(fund.panel("ladder")).to_contain_text("Withheld")
    expect(fund.page.locator("main")).not_to_contain_text("17.00")
    fund.keys("Escape", "o", "Delete")
    fund.shows("orders")
    fund.send("b", "4", "Tab", "12")
    fund.shows("orders", "Buy 4 12.00")

    fund.page.unroute("**/v1/market?*")
    frames.change = lambda _, data: data

    expect(fund.connection).to_have_text("Live")
    expect(fund.banners).to_be_empty()
    expect(fund.panel("chain")).to_contain_text("412.0017.005")


def test_a_console_opened_meanwhile_says_why_and_can_cancel(served, product, console, frames):
    fund = console(served.participant("FUND", product), signed_in=False)
    fund.caller.order("buy", 10, "13")
    withhold(frames, fund.page)

    fund.visit(signed_in=True, connection="Withheld")

    expect(fund.banners).to_contain_text(DETAIL, ignore_case=True)
    expect(fund.banners).not_to_contain_text("Disconnected")
    expect(fund.panel("chain")).to_contain_text("Withheld")
    served.exchange.send([order("A", "sell", 3, "13", product=product)])
    fund.shows("orders", "Buy 7/10 13.00")
    fund.click("Cancel all")
    fund.click("Cancel all orders")
    fund.shows("orders")
    assert fund.caller.read("orders")["total"] == 0


def test_the_operator_can_turn_the_session_meanwhile(served, product, console, frames):
    desk = console(served.operator(product), signed_in=False)
    withhold(frames, desk.page)
    desk.visit(signed_in=True, connection="Withheld")
    outcome = desk.panel("session").locator(".outcome").first

    desk.click("Close session")
    desk.click("Close the session")
    expect(outcome).to_have_text("Close the session: accepted.")
    desk.click("Open session")
    desk.click("Open the session")

    expect(outcome).to_have_text("Open the session: accepted.")
    expect(desk.page.locator(".session")).to_have_text("Session unknown")


def test_a_mended_clock_has_the_market_read_afresh(served, product, console, frames):
    def mend_in_place_of_a_price(name, data):
        if name != "market" or data["type"] != "level_changed":
            return data
        place = {key: data[key] for key in ("product", "at", "seq")}
        return {"type": "clock_mended", **place, "was": data["at"] + YEAR_MS}

    fund = console(served.participant("FUND", product))
    frames.change = mend_in_place_of_a_price

    served.exchange.send([order("A", "sell", 5, "17", product=product)])

    expect(fund.panel("chain")).to_contain_text("17.00")
    expect(fund.connection).to_have_text("Live")


def test_the_last_review_counts_though_its_time_is_earlier(served, product, console, frames):
    def adjust_a_year_ahead(_, data):
        return data | {"at": data["at"] + YEAR_MS} if data.get("type") == "trade_adjusted" else data

    buyer = console(served.participant("B", product), signed_in=False)
    # Or the ledger's copies, with their true times, would be merged in.
    buyer.page.route("**/v1/trades?*", lambda route: route.fulfill(json=[]))
    buyer.visit(signed_in=True)
    frames.change = adjust_a_year_ahead
    served.exchange.send(trade("30", 5, product=product))
    buyer.shows("fills", "1 CALL Buy 5 adjusted")

    served.operator(product).send("cancel_trade", trade=1, reason="both agree")

    buyer.shows("fills", "1 CALL Buy 5 cancelled")
