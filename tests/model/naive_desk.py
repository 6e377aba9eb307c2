"""The naive model's reviews."""

from fractions import Fraction as F

from tests.model.naive_legs import leg_prices
from tests.model.naive_prices import no_bust_working, tick_at


class Desk:
    def __init__(self, product, rule):
        self.product = product
        self.rule = rule
        self.fair_values = {}
        self.trades = []
        self.cancelled = []
        self.options_when_traded = {}

    def say(self, kind, number, **fields):
        self.product.say(kind, trade=number, **fields)

    def fresh_fair_value(self, symbol):
        fair = self.fair_values.get(symbol)
        is_fresh = (
            fair and self.product.clock - fair[2] <= self.product.rules["fair_value_valid_ms"]
        )
        return fair if is_fresh else None

    def legs(self, trade, premium):
        options = self.options_when_traded[trade["trade"]]
        if not options:
            return None
        return leg_prices(options, premium, trade["quantity"], tick_at(self.product.bands, 0, True))

    def first_verdict(self, trade):
        self.trades.append(trade)
        self.options_when_traded[trade["trade"]] = [
            (name, ratio, self.fair_values.get(name, [0])[0])
            for name, ratio in self.product.instruments[trade["instrument"]].get("options", [])
        ]
        fair = self.fresh_fair_value(trade["instrument"])
        if self.rule["row"] == "non_farm_payroll" or not fair:
            reason = "no_range" if self.rule["row"] == "non_farm_payroll" else "no_fair_value"
            legs = self.legs(trade, trade["price"])
            self.say("trade_unchecked", trade["trade"], reason=reason, legs=legs)
        else:
            self.judge(trade, fair[0], fair[1], adjusts=self.product.rules["review"] == "auto")

    def judge(self, trade, value, delta, adjusts):
        is_combination = ":" in trade["instrument"]
        working = no_bust_working(self.rule, self.product.bands, is_combination, value, delta)
        traded = price = trade["price"]
        if working["lower"] <= traded <= working["upper"]:
            kind = "trade_stands"
        elif adjusts:
            kind = "trade_adjusted"
            price = min(working["lower"], working["upper"], key=lambda end: abs(end - traded))
        else:
            kind = "trade_flagged"
        working |= {"value": value, "delta": delta, "traded_price": traded, "price": price}
        self.say(kind, trade["trade"], legs=self.legs(trade, price), **working)

    def refer(self, command):
        number, kind = command["trade"], command["type"]
        trade = next((t for t in self.trades if t["trade"] == number), None)
        if reason := self.refusal(command, trade):
            self.say("review_refused", number, reason=reason)
        elif kind == "report_trade":
            self.say("trade_reported", number, participant=command["participant"])
        elif kind == "cancel_trade":
            self.cancelled.append(number)
            self.say("trade_cancelled", number, reason=command["reason"])
        else:
            self.judge(trade, F(command["value"]), F(command["delta"]), adjusts=True)

    def refusal(self, command, trade):
        if trade is None:
            return "unknown_trade"
        if trade["trade"] in self.cancelled:
            return "trade_cancelled"
        if command["type"] == "report_trade":
            if command["participant"] not in (trade["buyer"], trade["seller"]):
                return "not_a_party"
            if self.product.clock - trade["at"] > self.product.rules["report_window_ms"]:
                return "too_late"
        if command["type"] == "review_trade":
            if self.rule["row"] == "non_farm_payroll":
                return "no_range"
            is_absurd = F(command["value"]) < 0 or abs(F(command["delta"])) > 1
            if is_absurd and ":" not in trade["instrument"]:
                return "bad_fair_value"
        return None
