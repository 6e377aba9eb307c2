from tests.marketdata.public import open_exchange, view_of
from tests.wire_commands import by, by_operator, cross, order, trade

TICK = by_operator("tick")


def brief(messages):
    """Levels as (side, price, lots), trades as "lots at price", and the rest by type."""
    forms = {
        "level_changed": lambda each: (each["side"], each["price"], each["quantity"]),
        "trade": lambda each: f"{each['quantity']} at {each['price']}",
    }
    return [forms.get(each["type"], lambda each: each["type"])(each) for each in messages]


def test_an_incoming_order_appears_only_after_its_trades_and_each_level_changes_once():
    exchange = open_exchange()
    exchange.send(
        order("A", "sell", 10, "14"), order("B", "sell", 5, "14"), order("C", "sell", 2, "15")
    )

    assert brief(exchange.send(order("T", "buy", 20, "15"))) == [
        "10 at 14",
        "5 at 14",
        ("sell", "14", 0),
        "2 at 15",
        ("sell", "15", 0),
        ("buy", "15", 3),
    ]


def test_a_replace_moves_lots_and_is_silent_if_no_level_changes():
    exchange = open_exchange()
    exchange.send(order("A", "buy", 10, "13", id="a"), order("B", "sell", 4, "14"))

    def replace(quantity, price):
        command = by("A", "replace_order", order="a", quantity=quantity, price=price)
        return brief(exchange.send(command))

    assert replace(10, "13") == []
    assert replace(12, "13") == [("buy", "13", 12)]
    assert replace(7, "13.5") == [("buy", "13", 0), ("buy", "13.5", 7)]
    assert replace(7, "14") == [("buy", "13.5", 0), "4 at 14", ("sell", "14", 0), ("buy", "14", 3)]


def test_a_cross_is_announced_at_once_and_enters_the_book_when_it_is_exposed():
    exchange = open_exchange()

    assert exchange.send(cross(100, "11")) == [
        {"type": "cross_entered", "cross": 1, "instrument": "CALL", "price": "11"}
        | {"quantity": 100, "improves": True, "exposes_at": 15_000, "completes_at": 25_000}
    ]
    exchange.send(order("A", "sell", 20, "11"))
    assert brief(exchange.send(TICK, at=15_000)) == [
        "50 at 11",
        "20 at 11",
        ("sell", "11", 0),
        "18 at 11",
        "cross_exposed",
        ("buy", "11", 12),
        ("sell", "11", 32),
    ]
    assert brief(exchange.send(TICK, at=25_000)) == [
        "12 at 11",
        ("buy", "11", 0),
        ("sell", "11", 20),
        "cross_completed",
    ]


def test_the_close_empties_the_books_and_ends_rfqs_and_held_crosses():
    exchange = open_exchange()
    exchange.send(order("A", "buy", 10, "11"), cross(100, "11"))

    assert brief(exchange.send(by_operator("close_session"))) == [
        ("buy", "11", 0),
        "session_closed",
    ]
    product = view_of(exchange.published).products["NQ"]
    assert (product.is_open, product.rfqs, product.crosses) == (False, {}, {})


def test_an_rfq_is_live_for_as_long_as_it_allows_a_cross():
    exchange = open_exchange(rfq_valid_ms=500)

    [rfq] = exchange.apply(by("A", "request_quote", instrument="CALL", quantity=7), at=1000)

    product = view_of(exchange.published).products["NQ"]
    assert (rfq.quantity, product.live_rfqs(1500), product.live_rfqs(1501)) == (7, [rfq], [])


def test_an_indication_replaces_its_posters_last_and_ends_with_the_appointment():
    exchange = open_exchange()
    exchange.send(by_operator("set_lead_market_makers", shares={"L": "0.1", "M": "0.1"}))
    for poster, bid in (("L", "12"), ("M", "13"), ("L", "12.5")):
        exchange.send(by(poster, "post_indication", instrument="CALL", bid=bid))

    def standing():
        indications = view_of(exchange.published).products["NQ"].indications
        return {number: each.bid for number, each in indications.items()}

    assert standing() == {1: "12.5", 2: "13"}
    exchange.send(by_operator("set_lead_market_makers", shares={"M": "0.2"}))
    assert standing() == {2: "13"}


def test_only_a_review_that_can_change_a_trade_is_published():
    exchange = open_exchange()
    about = {"trade": 2, "instrument": "CALL"}
    corrected = {"type": "trade_corrected", **about, "traded_price": "20"}

    assert "trade_corrected" not in brief(exchange.send(*trade("14")))
    assert exchange.send(*trade("20"))[-1] == corrected | {"price": "18.25"}
    assert exchange.send(by("A", "report_trade", trade=2)) == []
    assert exchange.send(by_operator("review_trade", trade=2, value="20", delta="0.3")) == [
        corrected | {"price": "20"}
    ]
    cancel = by_operator("cancel_trade", trade=2, reason="A mistyped it")
    assert exchange.send(cancel) == [{"type": "trade_cancelled", **about}]
    assert exchange.send(cancel) == []


def test_a_combination_is_announced_once_and_its_trades_carry_their_futures():
    exchange = open_exchange(orders_need_rfq=False)
    legs = {
        "options": [{"instrument": "CALL", "ratio": 1}],
        "futures": [{"instrument": "FUT", "delta": "-0.45", "price": "1750"}],
    }

    assert exchange.send(by("A", "define_combination", **legs)) == [
        {"type": "combination_defined", "instrument": "NQ:C1", **legs}
    ]
    assert exchange.send(by("B", "define_combination", **legs)) == []
    assert exchange.send(*trade("-0.05", 20, instrument="NQ:C1"))[1] == (
        {"type": "trade", "trade": 1, "instrument": "NQ:C1", "price": "-0.05", "quantity": 20}
        | {"via": "book", "triggers_conditional_orders": False, "aggressor": "buy"}
        | {"futures": [{"instrument": "FUT", "price": "1750", "quantity": -9}]}
    )


def test_a_ladder_gives_its_best_levels_by_value():
    exchange = open_exchange()
    exchange.send(*[order("A", "buy", 1, price) for price in ("9", "100", "10")])

    bids = view_of(exchange.published).products["NQ"].books["CALL"].bids
    assert [[price for price, _ in bids.levels(depth)] for depth in (0, 2, 4)] == [
        [],
        ["100", "10"],
        ["100", "10", "9"],
    ]
