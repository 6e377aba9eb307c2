"""The naive model's cancel on silence."""

from dataclasses import dataclass

from tests.model.naive_refusal import need


@dataclass
class Timeout:
    participant: str
    terminal: str | None
    due: int
    turn: int  # of the command that set it


class Silence:
    def __init__(self, product):
        self.product = product
        self.timeouts = {}

    def cancel_after(self, c):
        product, key = self.product, (c["participant"], c.get("terminal"))
        need(product.is_open, "session_closed")
        need(c["timeout_ms"] >= 0, "bad_quantity")
        self.timeouts.pop(key, None)
        due = product.clock + c["timeout_ms"] if c["timeout_ms"] else None
        if due:
            self.timeouts[key] = Timeout(*key, due, product.turn)
        product.say("cancel_after_set", terminal=c.get("terminal"), expires_at=due)

    def expire(self, timeout):
        product, who, terminal = self.product, timeout.participant, timeout.terminal
        del self.timeouts[who, terminal]
        product.say("timeout_expired", participant=who, terminal=terminal)
        for order in product.book.open_orders(who, terminal):
            if not product.book.is_leg(order):
                product.cancel(order, "timeout")
        for cross in product.book.crosses:
            if cross.bid.participant == who and terminal in (None, cross.bid.terminal):
                cross.is_abandoned = True
