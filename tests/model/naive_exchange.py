"""A second implementation of the rules, as plain and as slow as it can be.

It imports nothing from callmarket. Commands and messages are dicts, and numbers are fractions.
It takes well-formed commands and sound definitions; example tests cover the others.
"""

from dataclasses import replace
from fractions import Fraction as F

from tests.model.naive_book import Book, Order
from tests.model.naive_controls import Controls
from tests.model.naive_desk import Desk
from tests.model.naive_limits import Limits
from tests.model.naive_prices import tick_at
from tests.model.naive_protection import Protection
from tests.model.naive_quotes import Quotes
from tests.model.naive_refusal import Refused, need
from tests.model.naive_silence import Silence, Timeout

DEFAULTS = {
    "orders_need_rfq": True,
    "rfq_valid_ms": 15 * 60_000,
    "cross_hold_ms": 15_000,
    "cross_expose_ms": 10_000,
    "cross_priority_share": "1/2",
    "cross_share": "3/5",
    "top_minimum": 50,
    "top_share": "1/4",
    "review": "auto",
    "fair_value_valid_ms": 5 * 60_000,
    "report_window_ms": 8 * 60_000,
    "max_open_orders": 10**6,
    "max_combinations": 10**5,
}
LONG_AGO = -(10**15)
QUALIFIERS = ("time_in_force", "self_match", "account", "terminal")


def sender_and_id(command):
    return command.get("participant", ("operator", command.get("operator"))), command.get("id")


class NaiveExchange:
    def __init__(self):
        self.products = {}

    def apply(self, command, at):
        name = command["product"]
        if name in self.products:
            return self.products[name].apply(command, at)
        if command["type"] != "define_product":
            return [{"type": "rejected", "at": at, "reason": "unknown_product"}]
        self.products[name] = Product(command, at)
        return [{"type": "product_defined", "product": name, "at": at}]


class Product:
    def __init__(self, definition, at):
        self.name = definition["product"]
        self.bands = definition["ticks"]
        self.futures_tick = F(definition["futures_tick"])
        self.rules = DEFAULTS | definition.get("rules", {})
        self.book, self.desk = Book(self), Desk(self, definition["no_bust"])
        self.clock, self.is_open, self.trade_date = at, False, ""
        self.opened_at = at
        self.instruments, self.shares = {}, {}
        self.rfqs, self.used_ids, self.said = [], [], []
        self.combinations_made = self.turn = 0
        self.last_traded_on, self.amended = "", None
        self.limits, self.controls, self.silence = Limits(self), Controls(self), Silence(self)
        self.quotes, self.protection = Quotes(self), Protection(self)
        if definition.get("once"):
            self.used_ids.append(sender_and_id(definition))

    def say(self, kind, **fields):
        self.said.append({"type": kind, "product": self.name, "at": self.clock, **fields})
        return self.said[-1]

    def apply(self, command, at):
        self.said, self.stamp, now = [], at, max(self.clock, at)
        self.fire_deadlines(now)
        self.clock = now
        self.turn += 1
        parts = (self, self.limits, self.controls, self.silence, self.quotes, self.protection)
        [obey] = [getattr(p, command["type"]) for p in parts if hasattr(p, command["type"])]
        try:
            need(
                not (command.get("once") and sender_and_id(command) in self.used_ids),
                "duplicate_id",
            )
            obey(command)
        except Refused as refusal:
            self.say("rejected", reason=refusal.args[0])
        else:
            if command.get("once"):
                self.used_ids.append(sender_and_id(command))
            self.protection.check()
        return self.said

    def deadlines(self):
        return [*self.book.crosses, *self.silence.timeouts.values()]

    def fire_deadlines(self, now):
        while due := [each for each in self.deadlines() if each.due <= now]:
            first = min(due, key=lambda each: (each.due, each.turn))
            self.clock = first.due
            if isinstance(first, Timeout):
                self.silence.expire(first)
            elif first.bid.age is None:
                self.book.expose(first)
            else:
                self.book.complete(first)
            self.protection.check()

    def futures_legs(self, symbol):
        return self.instruments[symbol].get("futures", [])

    def kind_of(self, symbol):
        need(symbol in self.instruments, "unknown_instrument")
        return self.instruments[symbol]["kind"]

    def need_trader(self, participant):
        need(self.is_open, "session_closed")
        need(participant not in self.controls.suspended, "suspended")

    def need_market(self, c):
        self.need_trader(c["participant"])
        need(self.kind_of(c["instrument"]) != "future", "not_tradable")
        need(not self.controls.is_halted(c["instrument"]), "halted")

    def need_rfq(self, symbol):
        need(not self.rules["orders_need_rfq"] or symbol in dict(self.rfqs), "no_rfq")

    def price(self, symbol, text):
        price, is_combination = F(text), self.kind_of(symbol) == "combination"
        need(is_combination or price > 0, "bad_price")
        need(price % tick_at(self.bands, price, is_combination) == 0, "bad_price")
        return price

    def terms(self, symbol, c):
        price = self.price(symbol, c["price"])
        need(1 <= c["quantity"] <= 10**6, "bad_quantity")
        return price

    def need_room(self, participant, more):
        held = self.book.open_orders(participant)
        need(len(held) + more <= self.rules["max_open_orders"], "too_many_orders")

    def own_order(self, c):
        need(self.is_open, "session_closed")
        found = [
            o for o in self.book.orders if (o.participant, o.id) == (c["participant"], c["order"])
        ]
        need(found, "unknown_order")
        need(not self.book.is_leg(found[0]), "cross_in_progress")
        need(found[0].open, "unknown_order")
        return found[0]

    def say_order(self, kind, o, **fields):
        where = {"instrument": o.instrument, "side": o.side, "price": o.price}
        self.say(kind, participant=o.participant, order=o.id, **where, **fields)

    def enter(self, order):
        self.used_ids.append((order.participant, order.id))
        self.book.orders.append(order)
        # What is at its default is not published.
        marks = {
            name: None if getattr(order, name) == getattr(Order, name) else getattr(order, name)
            for name in (*QUALIFIERS, "is_quote")
        }
        self.say_order("order_accepted", order, quantity=order.open, **marks)
        self.book.arrive(order)

    def change(self, order, price, lots):
        keeps = price == order.price and lots <= order.open
        order.price, order.open = price, lots
        total = order.filled + lots
        self.say_order("order_replaced", order, quantity=total, open=lots, keeps_priority=keeps)
        if not keeps:
            self.book.arrive(order)

    def cancel(self, order, cause=None, reason="requested"):
        self.say_order("order_cancelled", order, quantity=order.open, reason=reason, cause=cause)
        order.open = 0

    def drop(self, symbol, delisted=None):
        del self.instruments[symbol]
        self.desk.fair_values.pop(symbol, None)
        self.rfqs = [rfq for rfq in self.rfqs if rfq[0] != symbol]
        self.controls.halts.discard(symbol)
        self.limits.bought = [each for each in self.limits.bought if each[1] != symbol]
        self.say("instrument_expired", instrument=symbol, delisted=delisted)

    # One method for each type of command that no part has.

    def tick(self, c):
        pass

    def mend_clock(self, c):
        was, now = self.clock, self.stamp
        need(was > now, "clock_not_ahead")
        self.clock, self.opened_at = now, min(self.opened_at, now)
        for deadline in self.deadlines():
            deadline.due = now + (deadline.due - was)
        for window in self.protection.windows.values():
            window[0] = window[0]._replace(at=min(window[0].at, now))
        self.rfqs = [(name, at if at <= now else LONG_AGO) for name, at in dict(self.rfqs).items()]
        for symbol, (value, delta, at) in self.desk.fair_values.items():
            self.desk.fair_values[symbol] = (value, delta, at if at <= now else LONG_AGO)
        self.desk.trades = [trade | {"at": min(trade["at"], now)} for trade in self.desk.trades]
        self.say("clock_mended", was=was)

    def define_product(self, c):
        raise Refused("already_exists")

    def set_no_bust(self, c):
        self.desk.rule = c["no_bust"]
        self.say("no_bust_set")

    def list_future(self, c):
        need(c["symbol"] not in self.instruments, "already_exists")
        self.instruments[c["symbol"]] = {"kind": "future", "expiry": c["expiry"]}
        self.say("future_listed", symbol=c["symbol"])

    def list_option(self, c):
        need(c["symbol"] not in self.instruments, "already_exists")
        need(self.kind_of(c["future"]) == "future", "unknown_instrument")
        self.instruments[c["symbol"]] = {
            "kind": "option",
            "expiry": c["expiry"],
            "future": c["future"],
        }
        self.say("option_listed", symbol=c["symbol"])

    def set_lead_market_makers(self, c):
        shares = {name: F(share) for name, share in c["shares"].items()}
        need(all(s > 0 for s in shares.values()) and sum(shares.values()) <= F(1, 2), "bad_shares")
        self.shares = shares
        self.say("lead_market_makers_set")

    def amend_product(self, c):
        ticks, futures_tick, rules = self.amended or (self.bands, self.futures_tick, self.rules)
        futures_tick = F(c.get("futures_tick", futures_tick))
        need(futures_tick > 0, "bad_price")
        self.amended = c.get("ticks", ticks), futures_tick, rules | c.get("rules", {})
        self.say("product_amended", futures_tick=futures_tick)

    def open_session(self, c):
        need(not self.is_open, "session_open")
        earliest = self.last_traded_on if c.get("mends_date") else self.trade_date
        need(c["trade_date"] >= earliest, "bad_trade_date")
        need(c["trade_date"] > self.trade_date or not c.get("new_date"), "bad_trade_date")
        need("before" not in c or self.clock < c["before"], "too_late")
        self.opened_at = self.clock
        self.is_open, self.trade_date, self.desk.trades = True, c["trade_date"], []
        if self.amended:
            (self.bands, self.futures_tick, self.rules), self.amended = self.amended, None
            self.say("amendment_applied", futures_tick=self.futures_tick)
        for symbol, instrument in list(self.instruments.items()):
            if instrument["expiry"] < self.trade_date:
                self.drop(symbol)
        self.say("session_opened", trade_date=self.trade_date)

    def close_session(self, c):
        need(self.is_open, "session_closed")
        need(c.get("trade_date", self.trade_date) == self.trade_date, "another_session")
        need(c.get("opened_by", self.opened_at) >= self.opened_at, "another_session")
        for order in self.book.orders:
            if order.open:
                self.cancel(order, reason="session_closed")
        self.book.orders, self.book.crosses, self.rfqs, self.used_ids = [], [], [], []
        self.silence.timeouts, self.limits.bought = {}, []
        self.protection.windows, self.protection.tripped = {}, set()
        self.is_open = False
        self.say("session_closed", trade_date=self.trade_date)

    def set_fair_value(self, c):
        kind, value, delta = self.kind_of(c["instrument"]), F(c["value"]), F(c["delta"])
        need(kind != "future", "not_tradable")
        need(kind == "combination" or value >= 0, "bad_price")
        need(kind == "combination" or abs(delta) <= 1, "bad_delta")
        self.desk.fair_values[c["instrument"]] = (value, delta, self.clock)
        self.say("fair_value_set", instrument=c["instrument"], value=value, delta=delta)

    def review_trade(self, c):
        self.say("review_requested", trade=c["trade"])
        self.desk.refer(c)

    def cancel_trade(self, c):
        self.say("trade_cancel_requested", trade=c["trade"])
        self.desk.refer(c)

    def report_trade(self, c):
        self.say("report_received", trade=c["trade"])
        self.desk.refer(c)

    def define_combination(self, c):
        options = sorted((leg["instrument"], leg["ratio"]) for leg in c["options"])
        futures = sorted(
            (leg["instrument"], F(leg["delta"]), F(leg["price"])) for leg in c.get("futures", [])
        )
        names = [leg[0] for leg in options + futures]
        need(options and 2 <= len(names) == len(set(names)) <= 40, "bad_combination")
        for place, kind in (("options", "option"), ("futures", "future")):
            for leg in c.get(place, []):
                need(self.kind_of(leg["instrument"]) != "combination", "unknown_instrument")
                need(self.kind_of(leg["instrument"]) == kind, "bad_combination")
        need(all(1 <= abs(ratio) <= 100 for _, ratio in options), "bad_combination")
        for leg in c.get("futures", []):
            need(F(leg["price"]) % self.futures_tick == 0, "bad_price")
            need(F(1, 100) <= abs(F(leg["delta"])) <= (1 if len(options) == 1 else 40), "bad_delta")
        expiry = min(self.instruments[name]["expiry"] for name in names)
        legs = {"kind": "combination", "options": options, "futures": futures, "expiry": expiry}
        symbol = next((s for s, other in self.instruments.items() if other == legs), None)
        is_new = symbol is None
        if is_new:
            listed = [s for s in self.instruments if ":" in s]
            need(len(listed) < self.rules["max_combinations"], "too_many_combinations")
            self.combinations_made += 1
            symbol = f"{self.name}:C{self.combinations_made}"
            self.instruments[symbol] = legs
        self.say("combination_defined", instrument=symbol, is_new=is_new)

    def request_quote(self, c):
        self.need_market(c)
        need(1 <= c.get("quantity", 1) <= 10**6, "bad_quantity")
        self.rfqs.append((c["instrument"], self.clock))
        self.say("quote_requested", instrument=c["instrument"])

    def post_indication(self, c):
        self.need_trader(c["participant"])
        need(self.kind_of(c["instrument"]) != "future", "not_tradable")
        need(c["participant"] in self.shares, "not_lead_market_maker")
        prices = {k: self.price(c["instrument"], c[k]) for k in ("bid", "offer") if k in c}
        self.say("indication_posted", instrument=c["instrument"], **prices)

    def place_order(self, c):
        who, symbol = c["participant"], c["instrument"]
        self.need_market(c)
        price = self.terms(symbol, c)
        need((who, c["id"]) not in self.used_ids, "duplicate_id")
        self.need_rfq(symbol)
        qualifiers = {name: c[name] for name in QUALIFIERS if name in c}
        order = Order(who, c["id"], symbol, c["side"], price, c["quantity"], **qualifiers)
        self.limits.need_in_band(order)
        self.limits.need_in_limits(order)
        self.need_room(who, 1)
        self.enter(order)

    def replace_order(self, c):
        order = self.own_order(c)
        need(not self.controls.is_halted(order.instrument), "halted")
        price, wanted = self.terms(order.instrument, c), c["quantity"] - order.filled
        if wanted <= 0:
            self.cancel(order)
            return
        changed = replace(order, price=price, open=wanted)
        self.limits.need_in_band(changed, order)
        self.limits.need_in_limits(changed, order)
        self.change(order, price, wanted)

    def cancel_order(self, c):
        self.cancel(self.own_order(c))

    def cancel_all(self, c):
        need(self.is_open, "session_closed")
        if "instrument" in c:
            need(self.kind_of(c["instrument"]) != "future", "not_tradable")
        mine = self.book.open_orders(c["participant"], c.get("terminal"))
        mine = [o for o in mine if o.instrument == c.get("instrument", o.instrument)]
        mine = [o for o in mine if not self.book.is_leg(o)]
        for order in mine:
            self.cancel(order)
        self.say("all_cancelled", orders=len(mine))

    def request_cross(self, c):
        who, symbol = c["participant"], c["instrument"]
        self.need_market(c)
        price = self.terms(symbol, c)
        ids = [(who, c["id"] + ending) for ending in ("", "/buy", "/sell")]
        need(not any(each in self.used_ids for each in ids), "duplicate_id")
        oldest = self.clock - self.rules["rfq_valid_ms"]
        need(any(name == symbol and at >= oldest for name, at in self.rfqs), "no_rfq")
        legs = [
            Order(who, f"{c['id']}/{side}", symbol, side, price, c["quantity"])
            for side in ("buy", "sell")
        ]
        for leg in legs:
            leg.account, leg.terminal = c.get(f"{leg.side}_account"), c.get("terminal")
        for check in (self.limits.need_in_band, self.limits.need_in_limits):
            for leg in legs:
                check(leg)
        self.need_room(who, 2)
        self.used_ids += ids
        improves = self.book.enter_cross(c["id"], *legs)
        self.say("cross_entered", cross=c["id"], price=price, improves=improves)
