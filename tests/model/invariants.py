"""What must always hold, judged from one product's messages alone."""

from collections import Counter, defaultdict
from fractions import Fraction as F
from math import floor

FIRST_VERDICTS = {"trade_stands", "trade_adjusted", "trade_flagged", "trade_unchecked"}


def _owner(message):
    return message["participant"], message.get("terminal"), message.get("account")


class Invariants:
    def __init__(self):
        self.orders = {}
        self.deltas = {}
        self.last_seq = Counter()
        self.clock = 0
        self.last_trade = 0
        self.hedged = {}
        self.ratios = {}
        self.trades = {}
        # By option, and then by participant, as the first verdicts' legs give them.
        self.positions = defaultdict(Counter)

    def check(self, command, messages):
        for message in messages:
            topic = "reviews" if "event_seq" in message else "events"
            self.last_seq[topic] += 1
            assert message["seq"] == self.last_seq[topic], "seq has a gap or a repeat"
            assert message.get("was", message["at"]) >= self.clock, "the clock went back"
            self.clock = message["at"]
            getattr(self, "on_" + message["type"], lambda _: None)(message)
            if message["type"] in FIRST_VERDICTS:
                self.check_legs(message)
        self.end_sweeps()
        self.check_books()
        if messages and messages[-1]["type"] == "mass_quote_accepted":
            self.check_refused_entries(command, messages[-1]["refused"])
        traded = [m["trade"] for m in messages if m["type"] == "trade"]
        judged = [m for m in messages if m["type"] in FIRST_VERDICTS and m.get("by") != "operator"]
        assert [m["trade"] for m in judged] == traded, "a trade needs one first verdict"
        if command["type"] != "tick":
            names = ("participant", "operator", "id")
            sender = [command.get(name) for name in names]
            answers = [[m.get(name) for name in names] for m in messages if "event_seq" not in m]
            assert sender in answers, "the command has no answer"

    def check_books(self):
        resting = [o for o in self.orders.values() if o["open"] and not o.get("is_held")]
        assert not any("time_in_force" in o for o in resting), "an ioc or a fok rests"
        places = [(*_owner(o), o["instrument"], o["side"]) for o in resting if o.get("is_quote")]
        assert len(places) == len(set(places)), "two quotes are in one place"
        offers = [o for o in resting if o["side"] == "sell"]
        for bid in (o for o in resting if o["side"] == "buy"):
            for offer in offers:
                if bid["instrument"] == offer["instrument"] and bid["limit"] >= offer["limit"]:
                    assert bid.get("cross", 1) == offer.get("cross", 2), "the book is crossed"

    def check_refused_entries(self, command, refused):
        entries = Counter(entry["instrument"] for entry in command["quotes"])
        entries.subtract(entry["instrument"] for entry in refused)
        for order in self.orders.values():
            if order["open"] and order.get("is_quote") and _owner(order) == _owner(command):
                assert entries.get(order["instrument"]) != 0, "a refused entry left a quote"

    def check_legs(self, verdict):
        trade = self.trades[verdict["trade"]]
        lots, legs = trade["quantity"], verdict.get("legs", [trade])
        assert ("legs" in verdict) == (trade["instrument"] in self.ratios)
        if "legs" in verdict:
            paid = sum(F(leg["price"]) * leg["quantity"] for leg in legs)
            assert paid == F(verdict.get("price", trade["price"])) * lots, "legs miss the premium"
        if verdict.get("by") == "operator":
            return
        for leg in legs:
            self.positions[leg["instrument"]][trade["buyer"]] += leg["quantity"]
        # The seller is booked from the definition, so that the sum holds the legs to it.
        for option, ratio in self.ratios.get(trade["instrument"], {trade["instrument"]: 1}).items():
            self.positions[option][trade["seller"]] -= ratio * lots
        assert not any(held.total() for held in self.positions.values()), "positions do not net"

    def on_session_opened(self, event):
        assert event.get("last_review", 0) == self.last_seq["reviews"], (
            "last_review is not the last"
        )

    def on_participant_suspended(self, event):
        self.check_none_open(lambda o: o["participant"] == event["party"])

    def on_instrument_expired(self, event):
        self.check_none_open(lambda o: o["instrument"] == event["instrument"])

    def check_none_open(self, is_meant):
        assert not [o for o in self.orders.values() if o["open"] and is_meant(o)]

    def on_order_accepted(self, event):
        key = event["participant"], event["order"]
        assert key not in self.orders, "an id was used twice"
        self.orders[key] = event | {"open": event["quantity"], "limit": F(event["price"])}

    def on_order_replaced(self, event):
        order = self.orders[event["participant"], event["order"]]
        assert event["open"] == event["quantity"] - (order["quantity"] - order["open"]) > 0
        order |= event | {"limit": F(event["price"])}
        # A mass quote may send one order through the book several times.
        self.end_sweeps()

    def on_order_cancelled(self, event):
        order = self.orders[event["participant"], event["order"]]
        assert event["quantity"] == order["open"] > 0, "lots were made or lost"
        if order.get("time_in_force") == "fok":
            assert order["open"] == order["quantity"], "a fok traded in part"
        order["open"] = 0

    def on_session_closed(self, event):
        assert not any(order["open"] for order in self.orders.values()), "lots were lost"
        self.orders.clear()

    def on_cross_entered(self, event):
        for side in ("buy", "sell"):
            leg = {"order": f"{event['cross']}/{side}", "side": side, "is_held": True}
            self.on_order_accepted(event | leg | {"cross": (event["participant"], event["cross"])})

    def on_cross_exposed(self, event):
        self.end_sweeps()
        for leg, lots in zip(self.legs(event), ("bid_open", "offer_open"), strict=True):
            assert leg["open"] == event[lots], "lots were made or lost"
            leg["is_held"] = False

    def on_cross_completed(self, event):
        for leg in self.legs(event):
            del leg["cross"]

    def legs(self, event):
        return [self.orders[event["participant"], f"{event['cross']}/{s}"] for s in ("buy", "sell")]

    def on_combination_defined(self, event):
        self.deltas[event["instrument"]] = [F(leg["delta"]) for leg in event["futures"]]
        ratios = {leg["instrument"]: leg["ratio"] for leg in event["options"]}
        self.ratios[event["instrument"]] = ratios

    def on_trade(self, trade):
        self.last_trade += 1
        assert trade["trade"] == self.last_trade
        self.trades[trade["trade"]] = trade
        bid = self.orders[trade["buyer"], trade["buy_order"]]
        offer = self.orders[trade["seller"], trade["sell_order"]]
        lots = trade["quantity"]
        assert 0 < lots <= min(bid["open"], offer["open"]), "a trade is empty or too large"
        assert offer["limit"] <= F(trade["price"]) <= bid["limit"], "a trade is beyond a limit"
        bid["open"] -= lots
        offer["open"] -= lots
        if trade["via"] == "book":
            assert sum(trade["allocation"].values()) == lots
            incoming = bid if trade["aggressor"] == "buy" else offer
            assert trade["buyer"] != trade["seller"] or "self_match" not in incoming
            self.hedged.setdefault(id(incoming), []).append(trade)
        else:
            bid.setdefault("crossed", []).append(trade)
            self.check_futures(bid["crossed"])

    def end_sweeps(self):
        while self.hedged:
            self.check_futures(self.hedged.popitem()[1])

    def check_futures(self, trades):
        lots = sum(trade["quantity"] for trade in trades)
        for leg, delta in enumerate(self.deltas.get(trades[0]["instrument"], [])):
            given = sum(trade["futures"][leg]["quantity"] for trade in trades)
            total = floor(lots * abs(delta) + F(1, 2))
            assert given == (total if delta > 0 else -total), "futures miss the rounded total"
