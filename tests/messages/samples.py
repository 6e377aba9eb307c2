"""One good command of each type, with every field, for a market from `open_market`."""

from tests.market import DEFINITION

RULES = {"top_share": "0.25", "cross_share": "0.6", "cross_priority_share": "0.5", "top_minimum": 5}
TICKS = [{"up_to": "5", "tick": "0.05"}, {"tick": "0.25"}]
TERMS = {"price": "10", "quantity": 5}
CALL = {"instrument": "CALL"}

OPERATORS = {
    "define_product": DEFINITION | {"product": "NEW", "ticks": TICKS, "rules": RULES},
    "set_no_bust": {"no_bust": {"row": "static", "width": "2", "cap": "1"}},
    "list_future": {"symbol": "JUN", "expiry": "2007-06-18"},
    "list_option": {"symbol": "C96", "future": "DEC", "right": "call", "strike": "96"}
    | {"expiry": "2006-12-18"},
    "set_lead_market_makers": {"shares": {"A": "0.3"}},
    "close_session": {},
    "open_session": {"trade_date": "2006-07-11"},
    "set_fair_value": CALL | {"value": "10.1", "delta": "0.5"},
    "review_trade": {"trade": 1, "value": "10.1", "delta": "0.5"},
    "cancel_trade": {"trade": 1, "reason": "keyed in error"},
    "tick": {},
}
PARTICIPANTS = {
    "define_combination": {
        "options": [CALL | {"ratio": 1}],
        "futures": [{"instrument": "DEC", "delta": "-0.45", "price": "94.765"}],
    },
    "request_quote": CALL | {"quantity": 5, "side": "buy"},
    "post_indication": CALL | {"bid": "9", "offer": "11"},
    "place_order": CALL | TERMS | {"side": "buy"},
    "replace_order": TERMS | {"order": "A"},
    "cancel_order": {"order": "A"},
    "cancel_all": CALL,
    "request_cross": CALL | TERMS,
    "report_trade": {"trade": 1},
}
SAMPLES = {
    kind: {"type": kind, "product": "GE", "id": "sample"} | sender | fields
    for sender, commands in (({}, OPERATORS), ({"participant": "A"}, PARTICIPANTS))
    for kind, fields in commands.items()
}
