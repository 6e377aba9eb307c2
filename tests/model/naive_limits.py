"""The naive model's limits and price band. Every tally is added up afresh."""

from fractions import Fraction as F

from tests.model.naive_refusal import need


class Limits:
    def __init__(self, product):
        self.product = product
        self.by_party = {}
        self.band = {}
        self.bought = []  # participant, option, signed lots

    def set_limits(self, c):
        limits = {name: c.get(name) for name in ("max_order_quantity", "max_position")}
        need(c.get("max_order_quantity", 1) > 0 and c.get("max_position", 0) >= 0, "bad_quantity")
        self.by_party[c["party"]] = c
        self.product.say("limits_set", party=c["party"], **limits)

    def set_price_band(self, c):
        band = {name: F(c[name]) for name in ("width", "share") if name in c}
        need(band.get("width", 1) > 0, "bad_price")
        need(band.get("share", 1) > 0, "bad_shares")
        self.band = band
        self.product.say("price_band_set", width=band.get("width"), share=band.get("share"))

    def in_options(self, order, lots):
        """The lots that the order would buy of each option. A sale is negative."""
        sign = 1 if order.side == "buy" else -1
        legs = self.product.instruments[order.instrument].get("options", [(order.instrument, 1)])
        return {option: sign * ratio * lots for option, ratio in legs}

    def count_fill(self, order, lots):
        for option, signed in self.in_options(order, lots).items():
            self.bought.append((order.participant, option, signed))

    def need_in_band(self, order, old=None):
        if old and order.price == old.price and order.open <= old.open:
            return
        fair = self.product.desk.fresh_fair_value(order.instrument)
        if self.band and fair:
            value = fair[0]
            band = max(self.band.get("width", 0), self.band.get("share", 0) * abs(value))
            through = order.price - value if order.side == "buy" else value - order.price
            need(through <= band, "outside_band")

    def need_in_limits(self, order, old=None):
        who = order.participant
        if who not in self.by_party or (old and order.open <= old.open):
            return
        limits = self.by_party[who]
        others = [o for o in self.product.book.open_orders(who) if o is not old]
        for option, signed in self.in_options(order, order.open).items():
            way = 1 if signed > 0 else -1
            position = sum(n for name, each, n in self.bought if (name, each) == (who, option))
            waiting = sum(max(0, way * self.in_options(o, o.open).get(option, 0)) for o in others)
            worst = way * position + waiting + abs(signed)
            need(abs(signed) <= limits.get("max_order_quantity", abs(signed)), "over_limit")
            need(worst <= limits.get("max_position", worst), "over_limit")
