"""One good command of each type, for a market from `open_market`.

They are made from the structs, so only a field with a new name needs a value here.
"""

from callmarket.messages.editions import EARLIER
from callmarket.messages.shapes import command_shapes
from tests.market import DEFINITION

RULES = {"top_share": "0.25", "cross_share": "0.6", "cross_priority_share": "0.5", "top_minimum": 5}
VALUES = {
    "product": "GE",
    "participant": "A",
    "id": "sample",
    "ticks": [{"up_to": "5", "tick": "0.05"}, {"tick": "0.25"}],
    "futures_tick": DEFINITION["futures_tick"],
    "no_bust": {"row": "static", "width": "2", "cap": "1"},
    "rules": RULES,
    "symbol": "C96",
    "future": "DEC",
    "right": "call",
    "strike": "96",
    "expiry": "2006-12-18",
    "shares": {"A": "0.3"},
    "trade_date": "2006-07-11",
    "instrument": "CALL",
    "value": "10.1",
    "delta": "0.5",
    "trade": 1,
    "reason": "keyed in error",
    "options": [{"instrument": "CALL", "ratio": 1}],
    "futures": [{"instrument": "DEC", "delta": "-0.45", "price": "94.765"}],
    "quantity": 5,
    "side": "buy",
    "bid": "9",
    "offer": "11",
    "price": "10",
    "order": "A",
    "once": False,
    "operator": "OP",
    "mends_date": False,
    "new_date": False,
    "before": 10**15,
    "opened_by": 0,
    "time_in_force": "day",
    "self_match": "cancel_resting",
    "account": "ACC",
    "buy_account": "BUYS",
    "sell_account": "SELLS",
    "terminal": "T1",
    "quotes": [
        {"instrument": "CALL", "bid": "9", "bid_quantity": 5, "offer": "11", "offer_quantity": 5}
    ],
    "reset": True,
    "window_ms": 1000,
    "fills": 3,
    "timeout_ms": 5000,
    "party": "B",
    "max_order_quantity": 100,
    "max_position": 500,
    "width": "2",
    "share": "0.2",
}
EXCEPTIONS = {
    "close_session": {"trade_date": "2006-07-10"},
    "define_product": {"product": "NEW", "no_bust": DEFINITION["no_bust"]},
    "list_future": {"symbol": "JUN", "expiry": "2007-06-18"},
}
SAMPLES = {
    kind: {"type": kind}
    | {field.name: VALUES[field.name] for field in shape.fields if field.name != "at"}
    | EXCEPTIONS.get(kind, {})
    for kind, shape in command_shapes().items()
}
FIRST_SAMPLES = {
    kind: {name: value for name, value in SAMPLES[kind].items() if name in ("type", *names.split())}
    for kind, names in EARLIER[1].items()
}
