"""The naive model's protection of quotes. A window is the list of its fills."""

from fractions import Fraction as F
from typing import NamedTuple

from tests.model.naive_refusal import need


class Fill(NamedTuple):
    at: int
    lots: int
    delta: F


class Protection:
    def __init__(self, product):
        self.product = product
        self.settings = {}
        self.windows = {}
        self.tripped = set()

    def set_quote_protection(self, c):
        counts = [c[name] for name in ("window_ms", "quantity", "fills") if name in c]
        need(min(counts) > 0, "bad_quantity")
        need(F(c.get("delta", 1)) > 0, "bad_delta")
        self.settings[c["participant"]] = c
        self.windows.pop(c["participant"], None)
        terms = {name: c.get(name) for name in ("window_ms", "quantity", "fills", "delta")}
        self.product.say("quote_protection_set", **terms)

    def delta_of(self, symbol):
        if symbol in self.product.desk.fair_values:
            return self.product.desk.fair_values[symbol][1]
        legs = self.product.instruments[symbol]
        of_options = sum(ratio * self.delta_of(name) for name, ratio in legs.get("options", []))
        return of_options + sum(delta for _, delta, _ in legs.get("futures", []))

    def count_fill(self, order, lots):
        who, now = order.participant, self.product.clock
        if not order.is_quote or who not in self.settings:
            return
        window = self.windows.setdefault(who, [])
        if window and now - window[0].at >= self.settings[who]["window_ms"]:
            window.clear()
        signed = lots if order.side == "buy" else -lots
        window.append(Fill(now, lots, signed * self.delta_of(order.instrument)))

    def check(self):
        for who, window in sorted(self.windows.items()):
            tallies = {
                "quantity": sum(fill.lots for fill in window),
                "fills": len(window),
                "delta": sum(fill.delta for fill in window),
            }
            limits = self.settings[who]
            if any(abs(n) >= F(limits[name]) for name, n in tallies.items() if name in limits):
                self.product.say("protection_tripped", participant=who, **tallies)
                for order in self.product.book.open_orders(who):
                    if order.is_quote:
                        self.product.cancel(order, "protection")
                del self.windows[who]
                self.tripped.add(who)
