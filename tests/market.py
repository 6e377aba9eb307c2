"""A small language for example tests. Commands and messages go through their wire form."""

import json
from itertools import count

from callmarket.messages.wire import decode_command, encode
from callmarket.replay.offline import OfflineExchange

SECOND, MINUTE = 1000, 60_000
DEFINITION = {
    "ticks": [{"tick": "1"}],
    "futures_tick": "0.005",
    "no_bust": {"row": "equities", "futures_range": "12"},
}


def play(exchange, command, at):
    """What a command, as a dict or as a record, makes the exchange publish."""
    record = json.dumps(command).encode() if isinstance(command, dict) else command
    return Answer(json.loads(encode(each)) for each in exchange.apply(decode_command(record), at))


def entry(instrument, bid=None, offer=None):
    """An entry of a mass quote. A side is (lots, price)."""
    sides = {}
    for name, side in (("bid", bid), ("offer", offer)):
        if side is not None:
            sides[name + "_quantity"], sides[name] = side
    return {"instrument": instrument} | sides


class Answer(list):
    """The events and reviews that one command caused."""

    def of(self, kind):
        return [message for message in self if message["type"] == kind]

    @property
    def types(self):
        return [message["type"] for message in self]

    @property
    def trades(self):
        return self.of("trade")

    @property
    def fills(self):
        """Lots by resting participant."""
        lots = {}
        for trade in self.trades:
            name = trade["seller" if trade["aggressor"] == "buy" else "buyer"]
            lots[name] = lots.get(name, 0) + trade["quantity"]
        return lots

    @property
    def allocations(self):
        return [trade["allocation"] for trade in self.trades]

    @property
    def routes(self):
        return [(trade["via"], trade["quantity"]) for trade in self.trades]

    @property
    def futures(self):
        return [[leg["quantity"] for leg in trade["futures"]] for trade in self.trades]

    @property
    def cancelled(self):
        return {event["order"]: event["quantity"] for event in self.of("order_cancelled")}

    @property
    def causes(self):
        return {event["order"]: event.get("cause") for event in self.of("order_cancelled")}

    @property
    def refused(self):
        """The reasons of a mass quote's refused entries."""
        return [entry["reason"] for entry in self[-1]["refused"]]

    @property
    def legs(self):
        """Those of the last verdict."""
        return [(leg["instrument"], leg["price"], leg["quantity"]) for leg in self[-1]["legs"]]

    @property
    def refusal(self):
        """The reason, if the command was rejected or its review refused."""
        return self[-1]["reason"] if self[-1]["type"] in ("rejected", "review_refused") else None

    @property
    def verdict(self):
        """The last review's type, and the price in force or why there is none."""
        return self[-1]["type"], self[-1].get("price", self[-1].get("reason"))


class Market:
    """The product GE. Orders are in CALL, and an order's id is its participant's name at first."""

    def __init__(self):
        self.exchange = OfflineExchange()
        self.now = 0
        self._numbers = count(1)
        self._named = set()

    def send(self, kind, participant=None, **fields):
        if participant is not None:
            fields = {"participant": participant, "id": f"c{next(self._numbers)}"} | fields
        return play(self.exchange, {"type": kind, "product": "GE"} | fields, self.now)

    def must(self, kind, participant=None, **fields):
        answer = self.send(kind, participant, **fields)
        assert answer.refusal is None, answer
        return answer

    def wait(self, ms):
        self.now += ms
        return self.send("tick")

    def rfq(self, instrument="CALL"):
        return self.send("request_quote", "ASKER", instrument=instrument)

    def buy(self, participant, quantity, at, **fields):
        return self._enter("place_order", participant, quantity, at, side="buy", **fields)

    def sell(self, participant, quantity, at, **fields):
        return self._enter("place_order", participant, quantity, at, side="sell", **fields)

    def cross(self, participant, quantity, at, **fields):
        return self._enter("request_cross", participant, quantity, at, **fields)

    def replace(self, participant, quantity, at, order=None):
        order = order or participant
        return self.send("replace_order", participant, order=order, price=at, quantity=quantity)

    def cancel(self, participant, order=None):
        return self.send("cancel_order", participant, order=order or participant)

    def quote(self, participant, bid=None, offer=None, instrument="CALL", **fields):
        """A mass quote of one entry."""
        return self.mass_quote(participant, entry(instrument, bid, offer), **fields)

    def mass_quote(self, participant, *entries, **fields):
        return self.send("mass_quote", participant, quotes=entries, **fields)

    def fair_value(self, value, delta, instrument="CALL"):
        return self.send("set_fair_value", instrument=instrument, value=value, delta=delta)

    def trade(self, at, instrument="CALL"):
        """BUYER buys one lot from SELLER."""
        self.sell("SELLER", 1, at, instrument=instrument)
        return self.buy("BUYER", 1, at, instrument=instrument)

    def define(self, options, futures=()):
        """Options as {symbol: ratio}, and futures as (symbol, delta, price)."""
        return self.send(
            "define_combination",
            "DESIGNER",
            options=[{"instrument": name, "ratio": ratio} for name, ratio in options.items()],
            futures=[{"instrument": i, "delta": d, "price": p} for i, d, p in futures],
        )

    def combination(self, options, futures=()):
        """The symbol of a combination that is ready to trade."""
        symbol = self.define(options, futures)[0]["instrument"]
        self.rfq(symbol)
        return symbol

    def next_session(self, trade_date="2006-07-11"):
        self.must("close_session")
        return self.send("open_session", trade_date=trade_date)

    def _enter(self, kind, participant, quantity, price, **fields):
        if participant not in self._named:
            self._named.add(participant)
            fields.setdefault("id", participant)
        fields.setdefault("instrument", "CALL")
        return self.send(kind, participant, price=price, quantity=quantity, **fields)


def open_market(lead_market_makers=None, rules=None, **definition):
    """An open session with futures DEC and MAR, options CALL and PUT, and an RFQ on CALL."""
    market = Market()
    market.must("define_product", rules=rules, **DEFINITION | definition)
    market.must("list_future", symbol="DEC", expiry="2006-12-18")
    market.must("list_future", symbol="MAR", expiry="2007-03-19")
    for right, expiry in (("call", "2006-12-18"), ("put", "2006-07-14")):
        terms = {"future": "DEC", "right": right, "strike": "95", "expiry": expiry}
        market.must("list_option", symbol=right.upper(), **terms)
    if lead_market_makers:
        market.must("set_lead_market_makers", shares=lead_market_makers)
    market.must("open_session", trade_date="2006-07-10")
    market.rfq()
    return market
