"""The random moves of an operator, and resends. Part of `Traffic`."""

from datetime import date
from fractions import Fraction as F

from tests.model.traffic_trading import PARTICIPANTS, SETTINGS, TICK_TABLES, text


class Controlling:
    def carry_on(self, moves):
        for _ in range(moves):
            trading = (self.take, self.queue, self.change, self.change, self.cross, self.quote)
            self.pick(*trading, self.make_market, self.make_market)()

    # The moves. Most controls are soon lifted, or little else would happen that day.

    def restrict(self):
        self.pick(self.limit, self.band)()

    def limit(self):
        who, symbol = self.pick(*PARTICIPANTS), self.instrument()
        sizes = {"max_order_quantity": [0, 10, 20, 50, 100], "max_position": [-1, 0, 20, 100, 400]}
        self.send("set_limits", party=who, **self.sometimes(0.7, **sizes))
        self.make_market(participant=who)
        self.cross(participant=who)
        # Halving sizes fill whatever room there is: as new orders, or by growing the last one.
        side, grows = self.pick("buy", "sell"), self.pick(True, False)
        self.order(symbol, side, -1, 4, participant=who)
        for lots in (64, 32, 16, 8, 4, 2, 1, 1):
            if grows and (mine := self.product.book.open_orders(who)):
                last = mine[-1]
                terms = {"price": text(last.price), "quantity": last.filled + last.open + lots}
                self.ask("replace_order", participant=who, order=last.id, **terms)
            else:
                self.order(symbol, side, -1, lots, participant=who)
        for _ in range(3):
            self.change(who)
        if self.pick(True, True, False):
            self.send("set_limits", party=who)

    def band(self):
        symbol = self.instrument()
        value = F(self.price(symbol, self.pick(0, 0, 1, -1, -3)))
        self.send("set_fair_value", instrument=symbol, value=text(value), delta="0.5")
        tick = self.product.bands[0]["tick"]
        band = self.sometimes(0.7, width=[tick, tick, tick, "0"], share=["0.1", "0.5", "2", "0"])
        self.send("set_price_band", **band)
        self.carry_on(2)
        for order in [o for o in self.product.book.orders if o.open and o.instrument == symbol][
            -3:
        ]:
            price = self.pick(text(order.price), self.price(symbol, self.pick(-3, -1, 1, 3)))
            terms = {"price": price, "quantity": order.filled + order.open + self.pick(0, 1)}
            self.ask("replace_order", participant=order.participant, order=order.id, **terms)
        if self.pick(True, True, True, False):
            self.send("set_price_band")

    def interrupt(self):
        who = self.pick(*PARTICIPANTS)
        self.pick(self.cross, self.make_market)(participant=who)
        if self.pick(True, False, False):
            self.send("suspend", party=who)
            self.pick(self.cross, self.make_market)(participant=who)
            self.ask("cancel_after", participant=who, timeout_ms=0)
            self.ask("post_indication", participant=who, instrument="CALL", bid=text(self.centre))
            self.carry_on(3)
            self.send("reinstate", party=who)
            return
        symbols = ["F1", "F2", "PUT", "NOTHING", self.instrument(), self.instrument()]
        scopes = [self.sometimes(0.8, instrument=symbols) for _ in range(self.pick(1, 2))]
        for scope in scopes:
            self.send("halt", **scope)
        if self.pick(True, False, False, False):
            self.pick(self.relist, self.roll, self.combine, self.misquote, self.blunder)()
        for scope in scopes:
            self.carry_on(2)
            self.send("resume", **scope)

    def relist(self):
        self.pick(self.cross, self.value)()
        symbols = ["F1", "F2", "CALL", "PUT", "NOTHING", self.instrument()]
        self.send("delist", instrument=self.pick(*symbols))
        self.pick(self.dispute, self.make_market, self.change)()
        self.list_all(date.fromisoformat(self.product.trade_date))
        self.make_market()
        self.ask("request_quote", instrument="CALL")
        self.combine()

    def amend(self):
        for _ in range(self.pick(1, 2)):
            terms = self.sometimes(
                0.5,
                ticks=[ticks for ticks, _ in TICK_TABLES],
                futures_tick=["0.001", "0.005", "0.01", "0"],
                rules=[self.sometimes(0.15, **SETTINGS)],
            )
            self.send("amend_product", **terms)
        if self.pick(True, False, False):
            self.roll()

    def resend(self):
        """A recent command again, perhaps from another operator or now with `once`."""
        for _ in range(4):
            command = self.pick(*self.sent[-30:], self.pick(*self.sent))
            if command["type"] in ("close_session", "suspend", "halt", "delist"):
                continue
            if "participant" not in command:
                command = command | self.sometimes(operator=["OP1", "A"])
            self.post(command | self.sometimes(0.7, once=[True]))
        self.ask("cancel_all", participant="C", id="again", once=True, terminal="T2")
