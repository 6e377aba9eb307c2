"""The naive model's suspensions, halts and delistings."""

from tests.model.naive_refusal import need


class Controls:
    def __init__(self, product):
        self.product = product
        self.suspended = set()
        self.halts = set()  # None stands for the product

    def suspend(self, c):
        self.suspended.add(c["party"])
        crosses, orders = self.clear(lambda o: o.participant == c["party"], "suspended")
        self.product.say("participant_suspended", party=c["party"], crosses=crosses, orders=orders)

    def reinstate(self, c):
        self.suspended.discard(c["party"])
        self.product.say("participant_reinstated", party=c["party"])

    def halt(self, c):
        self.halts.add(self.scope(c))
        self.clear(lambda o: self.is_halted(o.instrument), "halted", only_quotes=True)
        self.product.say("trading_halted", instrument=c.get("instrument"))

    def resume(self, c):
        self.halts.discard(self.scope(c))
        self.product.say("trading_resumed", instrument=c.get("instrument"))

    def delist(self, c):
        symbol = self.scope(c)
        dropped = [each for each in self.product.instruments if symbol in self.made_of(each)]
        self.clear(lambda o: o.instrument in dropped, "delisted")
        for each in dropped:
            self.product.drop(each, delisted=True)
        self.product.say("instrument_delisted", instrument=symbol)

    def scope(self, c):
        if "instrument" in c:
            need(c["instrument"] in self.product.instruments, "unknown_instrument")
        return c.get("instrument")

    def made_of(self, symbol):
        """The instrument, its legs, and their futures."""
        terms = self.product.instruments[symbol]
        legs = [leg[0] for leg in terms.get("options", []) + terms.get("futures", [])]
        return {symbol, terms.get("future", symbol)}.union(*map(self.made_of, legs))

    def is_halted(self, symbol):
        return any(scope is None or scope in self.made_of(symbol) for scope in self.halts)

    def clear(self, is_reached, cause, only_quotes=False):
        book = self.product.book
        crosses = [cross for cross in book.crosses if is_reached(cross.bid)]
        for cross in crosses:
            book.cancel_legs(cross, cause)
            book.end(cross, cancelled=True)
        orders = [o for o in book.orders if o.open and is_reached(o)]
        orders = [o for o in orders if o.is_quote or not only_quotes]
        for order in orders:
            self.product.cancel(order, cause)
        return len(crosses), len(orders)
