from decimal import Decimal

from tests.wire_commands import by, by_operator, cross, opening, order, trade


def test_postgres_shows_the_traded_price_the_price_in_force_and_every_verdict(exchange):
    reason = "fat finger'); DROP TABLE trades; -- \\N\t\n\"é🙂"
    exchange.send(
        [
            *opening(review="manual"),
            *trade("14"),
            *trade("30"),
            *trade("31"),
            *trade("32"),
            *trade("33"),
            by("B", "report_trade", trade=3),
            by_operator("review_trade", trade=3, value="13.5", delta="0.28"),
            by_operator("review_trade", trade=4, value="13.5", delta="0.28"),
            by_operator("review_trade", trade=4, value="32", delta="0.5"),
            by_operator("cancel_trade", trade=5, reason=reason),
            by("C", "report_trade", trade=3),
            by("B", "report_trade", trade=2**63 - 1),
        ]
    )
    exchange.settle()

    assert exchange.query(
        "SELECT trade, traded_price, price, status FROM trade_prices ORDER BY 1"
    ) == [
        (1, 14, 14, "stands"),
        (2, 30, 30, "flagged"),
        (3, 31, Decimal("18.25"), "adjusted"),
        (4, 32, 32, "stands"),
        (5, 33, None, "cancelled"),
    ]
    assert exchange.query(
        "SELECT type, decided_by, participant, reason FROM reviews WHERE trade = 3 ORDER BY seq"
    ) == [
        ("trade_flagged", "exchange", None, None),
        ("trade_reported", None, "B", None),
        ("trade_adjusted", "operator", None, None),
        ("review_refused", None, "C", "not_a_party"),
    ]
    assert exchange.query("SELECT trade FROM adjustments ORDER BY seq") == [(3,), (4,)]
    assert exchange.query("SELECT reason FROM reviews WHERE type = 'trade_cancelled'") == [
        (reason,)
    ]


def test_futures_legs_are_stored_as_the_buyer_gets_them(exchange):
    legs = {
        "options": [{"instrument": "CALL", "ratio": 1}],
        "futures": [{"instrument": "FUT", "delta": "-0.45", "price": "1790.25"}],
    }
    exchange.send(
        [
            *opening(),
            by("A", "define_combination", **legs),
            by("A", "request_quote", instrument="NQ:C1"),
            *(order("A", "sell", lots, "-0.05", "NQ:C1") for lots in (20, 15, 15, 10)),
            order("B", "buy", 60, "0", "NQ:C1"),
        ]
    )
    exchange.settle()

    assert exchange.query(
        """
        SELECT trades.price, triggers_conditional_orders, legs.instrument, legs.price, legs.quantity
        FROM trades JOIN futures_legs AS legs USING (product, trade) ORDER BY trade
        """
    ) == [(Decimal("-0.05"), False, "FUT", Decimal("1790.25"), -n) for n in (9, 7, 7, 4)]


def test_self_trades_are_book_trades_and_not_crosses(exchange):
    exchange.send(
        [
            *opening(cross_hold_ms=0, cross_expose_ms=0),
            cross(10, "14"),
            *trade("14"),
            order("A", "sell", 3, "14"),
            order("A", "buy", 3, "14"),
        ]
    )
    exchange.settle()

    assert exchange.query("SELECT count(*) FROM trades WHERE buyer = seller") == [(4,)]
    assert exchange.query("SELECT buyer, quantity FROM self_trades") == [("A", 3)]


def test_largest_price_times_largest_quantity_overflows_no_column(exchange):
    price = "999999999.999999999"
    commands = opening()
    commands[0]["ticks"] = [{"tick": "0.000000001"}]
    exchange.send([*commands, *trade(price, 1_000_000), *trade(price, 1_000_000)])
    exchange.settle()

    assert exchange.query("SELECT sum(price * quantity), max(quantity * quantity) FROM trades") == [
        (Decimal("1999999999999999.998"), 10**12)
    ]
