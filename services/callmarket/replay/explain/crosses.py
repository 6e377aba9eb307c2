"""The share of a cross that traded with itself."""

from fractions import Fraction

from callmarket.messages.events import Trade
from callmarket.messages.terms import Rules
from callmarket.replay.explain.working import Working, number


def cross_working(trade: Trade, bid_open: int, offer_open: int, rules: Rules) -> Working:
    smaller = f"min(bid {bid_open}, offer {offer_open})"
    if trade.via == "cross_final":
        when, arithmetic = "at its end", smaller
    else:
        when, share = "after the book", rules.cross_share
        if trade.via == "cross_priority":
            when, share = "improved, and still best", rules.cross_priority_share
        arithmetic = f"{smaller} × {share} = {number(min(bid_open, offer_open) * Fraction(share))}"
    return Working("cross", trade.via, when, arithmetic, str(trade.quantity))
