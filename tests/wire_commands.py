"""Commands as plain JSON objects, for tests that go through Kafka."""

from itertools import count

_ids = count(1)


def opening(product="NQ", **rules):
    """The filing's NASDAQ-100 call, open for trading, with an RFQ. Its range is 9.25 to 18.25."""
    commands = [
        {
            "type": "define_product",
            "ticks": [{"up_to": "5", "tick": "0.05"}, {"tick": "0.25"}],
            "futures_tick": "0.25",
            "no_bust": {"row": "equities", "futures_range": "12"},
            "rules": rules,
        },
        {"type": "list_future", "symbol": "FUT", "expiry": "2010-09-17"},
        {"type": "list_option", "symbol": "CALL", "future": "FUT", "right": "call"}
        | {"strike": "1780", "expiry": "2010-09-17"},
        {"type": "open_session", "trade_date": "2010-07-19"},
        {"type": "set_fair_value", "instrument": "CALL", "value": "13.5", "delta": "0.28"},
        by("FUND", "request_quote", instrument="CALL"),
    ]
    return [command | {"product": product} for command in commands]


def by(participant, type, product="NQ", id=None, **fields):
    id = id or f"c{next(_ids)}"
    return {"type": type, "product": product, "participant": participant, "id": id, **fields}


def by_operator(type, product="NQ", **fields):
    return {"type": type, "product": product, **fields}


def order(participant, side, quantity, price, instrument="CALL", **fields):
    terms = {"instrument": instrument, "side": side, "quantity": quantity, "price": price}
    return by(participant, "place_order", **terms, **fields)


def quote(bid, offer, lots=5, instrument="CALL"):
    """An entry of a mass quote."""
    sides = {"bid": bid, "bid_quantity": lots, "offer": offer, "offer_quantity": lots}
    return {"instrument": instrument, **sides}


def trade(price, quantity=1, **fields):
    """A sells and B buys."""
    return [
        order("A", "sell", quantity, price, **fields),
        order("B", "buy", quantity, price, **fields),
    ]


def cross(quantity, price, instrument="CALL", **fields):
    return by(
        "BROKER", "request_cross", instrument=instrument, quantity=quantity, price=price, **fields
    )
