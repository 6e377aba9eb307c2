from callmarket.frontend.delay import Delay
from callmarket.marketdata import tape
from callmarket.messages import events
from callmarket.messages import market_data as public
from tests.wire_commands import order, trade


def test_the_market_has_whole_books_and_tells_a_lapsed_rfq_from_none(served):
    product = served.open_product(rfq_valid_ms=0)
    bids = [order("A", "buy", lots, str(lots), product=product) for lots in range(1, 31)]
    served.exchange.send([*bids, *trade("31", product=product)])

    market = served.participant("FUND", product).read(
        "market", lambda found: found["tape"] and not found["books"][0]["offers"]
    )

    levels = [[str(lots), lots] for lots in range(30, 0, -1)]
    assert market["books"] == [{"instrument": "CALL", "bids": levels, "offers": []}]
    assert (market["rfqs"], market["requested"]) == ([], ["CALL"])
    assert [each["traded_price"] for each in market["last_trades"]] == ["31"]


def test_an_instruments_last_trade_is_corrected_after_it_has_left_the_tape():
    prints = tape.Tape()
    for number in range(1, 200):
        instrument = "PUT" if number <= 2 else "CALL"
        prints.apply(public.Trade("NQ", 0, number, number, instrument, "30", 1, "book", True))

    prints.apply(public.TradeCorrected("NQ", 0, 200, 2, "PUT", "30", "18.25"))
    prints.apply(public.TradeCancelled("NQ", 0, 201, 1, "PUT"))

    assert list(prints.prints) == list(range(100, 200))
    assert (prints.last["PUT"].price, prints.last["PUT"].status) == ("18.25", "adjusted")


def test_the_public_feed_is_delayed_only_while_an_order_has_yet_to_show():
    delay = Delay()

    def accept(at):
        delay.happened(events.OrderAccepted("NQ", at, 1, "A", "a", "a", "CALL", "buy", "1", 1))

    delay.published(100)
    accept(100)
    assert delay.ms(now=9000) == 0
    accept(9000)
    accept(9500)
    assert delay.ms(now=10_000) == 1000
    delay.published(9500)
    delay.published(9000)
    assert delay.ms(now=20_000) == 0
