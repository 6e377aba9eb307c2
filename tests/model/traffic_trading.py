"""Random orders, crosses, sessions and reviews. They look at the naive model to reach deep."""

from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction as F
from itertools import count

from tests.model.naive_exchange import NaiveExchange
from tests.model.naive_prices import ROWS, tick_at

PARTICIPANTS = ["A", "B", "C", "LMM1", "LMM2"]
SIZES = [1, 1, 2, 3, 7, 10, 10, 20, 49, 50, 50, 51, 100, 100, 333]
# Each table, with a price at which its bands meet.
TICK_TABLES = [
    ([{"tick": "1"}], "10"),
    ([{"tick": "0.125"}], "0.375"),
    ([{"tick": "0.015625"}], "0.5"),
    ([{"tick": "0.0001"}], "0.002"),
    ([{"up_to": "5", "tick": "0.05"}, {"tick": "0.25"}], "5"),
    ([{"up_to": "0.05", "tick": "0.0025"}, {"tick": "0.005"}], "0.05"),
    ([{"up_to": "3", "tick": "0.3"}, {"up_to": "4", "tick": "0.2"}, {"tick": "0.5"}], "3"),
]
SETTINGS = {
    "orders_need_rfq": [False],
    "rfq_valid_ms": [0, 20_000],
    "cross_hold_ms": [0, 1, 10_000],
    "cross_expose_ms": [0, 15_000, 40_000],
    "cross_priority_share": ["0", "0.333", "1"],
    "cross_share": ["0", "0.07", "1"],
    "top_minimum": [0, 10, 100],
    "top_share": ["0", "0.29", "0.5"],
    "review": ["manual"],
    "fair_value_valid_ms": [0, 15_000],
    "report_window_ms": [0, 10_000],
    "max_open_orders": [4, 9],
    "max_combinations": [1, 2],
}
TERMINALS, ACCOUNTS = ["T1", "T1", "T2"], ["ACC1", "ACC2"]
QUALIFIERS = {
    "time_in_force": ["day", "ioc", "fok"],
    "self_match": ["allow", "cancel_resting", "cancel_incoming"],
    "account": ACCOUNTS,
    "terminal": TERMINALS,
}


def text(amount):
    return format(Decimal(amount.numerator) / amount.denominator, "f")


class Trading:
    def __init__(self, listener):
        self.model = NaiveExchange()
        self.listener = listener
        self.now = 1_000_000
        self.ids = count()
        self.sent = []

    def start(self, random):
        self.random = random
        for self.name in ("P", "Q"):
            ticks, _ = random.choice(TICK_TABLES)
            rules = self.sometimes(**SETTINGS)
            terms = {"ticks": ticks, "futures_tick": "0.005", "no_bust": self.no_bust()}
            self.send("define_product", rules=rules, **terms)
            self.list_all(date(2006, 7, 10))
            self.appoint()
            self.send("open_session", trade_date="2006-07-10")
            self.ask("request_quote", instrument="CALL")
            self.combine()

    def move(self, name, random):
        self.random = random
        self.name = "P" if random.random() < 0.9 else "Q"
        getattr(self, name)()

    @property
    def product(self):
        return self.model.products[self.name]

    @property
    def centre(self):
        return next(F(centre) for ticks, centre in TICK_TABLES if ticks == self.product.bands)

    def send(self, kind, **fields):
        command = {"type": kind, "product": self.name, "id": f"c{next(self.ids)}"} | fields
        command = self.sometimes(once=[True]) | command
        if "participant" not in command:
            command = self.sometimes(operator=["OP1", "OP2", "A"]) | command
        return self.post(command)

    def post(self, command):
        self.sent.append(command)
        said = self.model.apply(command, self.now)
        self.listener(command, self.now, said)
        return said

    def ask(self, kind, **fields):
        return self.send(kind, **{"participant": self.pick(*PARTICIPANTS)} | fields)

    def pick(self, *choices):
        return self.random.choice(choices)

    def sometimes(self, chance=0.25, **choices):
        """Each field with one of its values, or left out."""
        return {k: self.pick(*v) for k, v in choices.items() if self.random.random() < chance}

    def instrument(self):
        combinations = [symbol for symbol in self.product.instruments if ":" in symbol]
        return self.pick("CALL", "CALL", "CALL", "PUT", *combinations[:1] * 3, *combinations[-1:])

    def price(self, symbol, steps):
        price = F(0) if ":" in symbol else self.centre
        for _ in range(abs(steps)):
            nudge = F(1 if steps > 0 else -1, 10**9)
            price += tick_at(self.product.bands, price + nudge, ":" in symbol) * nudge * 10**9
        return text(price)

    def no_bust(self):
        row = self.pick(*ROWS)
        amounts = ["0.001", "0.025", "0.4", "1", "12", "250"]
        if row == "static":
            return {"row": row, "width": self.pick(*amounts), "cap": self.pick(*amounts)}
        in_cents = self.pick(True, False)
        return {"row": row, "futures_range": self.pick(*amounts), "quoted_in_cents": in_cents}

    def fair_value(self, symbol):
        scale = self.pick(F(0), F(1, 3), F(9, 10), F(1), F(1), F(101, 100), F(3), F(40))
        value = round(self.centre * scale, 9)
        if ":" in symbol:
            return {"value": text(value * self.pick(1, -1)), "delta": self.pick("0", "-0.1", "2.5")}
        return {"value": text(value), "delta": self.pick("0", "0.03", "-0.28", "1", "-1")}

    def list_all(self, today):
        def expiry():
            return str(today + timedelta(self.pick(0, 1, 3, 400)))

        for symbol in ("F1", "F2", "F3"):
            self.send("list_future", symbol=symbol, expiry=expiry())
        for symbol in ("CALL", "PUT"):
            terms = {"future": "F1", "right": symbol.lower(), "strike": "95", "expiry": expiry()}
            self.send("list_option", symbol=symbol, **terms)

    def order(self, symbol, side, steps, quantity, **fields):
        price = self.price(symbol, steps if side == "buy" else -steps)
        fields = self.sometimes(0.15, **QUALIFIERS) | fields
        self.ask(
            "place_order", instrument=symbol, side=side, price=price, quantity=quantity, **fields
        )

    # The moves.

    def queue(self):
        symbol, side, size = self.instrument(), self.pick("buy", "sell"), self.pick(*SIZES)
        for _ in range(self.pick(1, 2, 4, 9)):
            self.order(symbol, side, self.pick(0, -1, -1, -1, -2), self.pick(size, size, *SIZES))

    def take(self):
        for _ in range(self.pick(1, 3)):
            quantity = self.pick(*SIZES, self.random.randint(1, 400))
            self.order(self.instrument(), self.pick("buy", "sell"), self.pick(0, 1, 2), quantity)

    def change(self, participant=None):
        orders = [o for o in self.product.book.orders if participant in (None, o.participant)]
        if not orders:
            return
        order = self.pick(*[o for o in orders if o.open] * 3, *orders[-9:])
        who, total = {"participant": order.participant}, order.open + order.filled
        kind = self.pick(*["replace_order"] * 5, "cancel_order", "cancel_order", "cancel_all")
        if kind == "replace_order":
            price = self.pick(text(order.price), self.price(order.instrument, self.pick(-1, 0, 2)))
            quantity = self.pick(total, total + 1, total - 1, order.filled, order.filled + 1, 60)
            self.ask(kind, order=order.id, price=price, quantity=quantity, **who)
        elif kind == "cancel_order":
            self.ask(kind, order=order.id, **who)
        else:
            self.ask(
                kind, **who | self.sometimes(0.5, instrument=[order.instrument], terminal=TERMINALS)
            )

    def cross(self, **fields):
        symbol = self.instrument()
        if self.pick(True, True, False):
            self.ask("request_quote", instrument=symbol)
        for _ in range(self.pick(1, 1, 2, 3)):
            price = self.price(symbol, self.pick(0, 0, 0, 1, -1))
            marks = self.sometimes(buy_account=ACCOUNTS, sell_account=ACCOUNTS, terminal=TERMINALS)
            terms = {"instrument": symbol, "price": price, "quantity": self.pick(*SIZES)}
            self.ask("request_cross", **terms | marks | fields)
            self.now += self.pick(0, 0, 5000, 10_000)

    def wait(self):
        """Go to a limit, or a millisecond either side of it; sometimes the clock steps back."""
        product, rules = self.product, self.product.rules
        limits = [self.now + 5000, self.now - 7000]
        limits += [deadline.due for deadline in product.deadlines()] * 2
        for who, window in product.protection.windows.items():
            limits += [window[0].at + product.protection.settings[who]["window_ms"]] * 2
        limits += [at + rules["rfq_valid_ms"] for _, at in product.rfqs[-1:]]
        limits += [v[2] + rules["fair_value_valid_ms"] for v in product.desk.fair_values.values()]
        limits = [each for each in limits if each > -10_000]
        limits += [t["at"] + rules["report_window_ms"] for t in product.desk.trades[-1:]]
        self.now = max(0, self.pick(*limits) + self.pick(-1, 0, 0, 1))
        if self.pick(True, False):
            self.send("tick")

    def stray(self):
        """A stamp from a year ahead, some trading while the clock stands still, and its mending."""
        now = self.now
        if self.pick(True, True, False):
            self.now += 365 * 86_400_000
            self.send("tick")
            self.now = now
            for _ in range(self.pick(0, 3, 8)):
                moves = (self.queue, self.take, self.cross, self.value, self.quote)
                self.pick(*moves, self.make_market, self.lift, self.fall_silent)()
        self.send("mend_clock")

    def combine(self, **changes):
        options = self.pick(
            {"CALL": 1}, {"CALL": 1, "PUT": -2}, {"PUT": -2, "CALL": 1}, {"PUT": 2, "CALL": 3}
        )
        deltas = ["0.45", "-0.5", "0.01", "-1", "0.333"] + ["40", "-2.75"] * (len(options) - 1)
        legs = {
            "options": [{"instrument": name, "ratio": n} for name, n in options.items()],
            "futures": [
                {"instrument": name, "delta": self.pick(*deltas), "price": "94.765"}
                for name in self.random.sample(["F1", "F2", "F3"], self.pick(0, 1, 1, 2, 3))
            ],
        }
        for field, value in changes.items():
            if fitting := [leg for leg in legs["options"] + legs["futures"] if field in leg]:
                self.pick(*fitting)[field] = value
        answer = self.ask("define_combination", **legs)[-1]
        if "instrument" in answer:
            self.ask("request_quote", instrument=answer["instrument"])

    def quote(self):
        symbol = self.instrument()
        self.ask("request_quote", instrument=symbol, **self.pick({}, {"quantity": 5}))
        sides = self.pick(["bid"], ["offer"], ["bid", "offer"])
        prices = {side: self.price(symbol, self.pick(-1, 1)) for side in sides}
        who = self.pick("A", "LMM1", "LMM1", "LMM2")
        self.ask("post_indication", participant=who, instrument=symbol, **prices)
        if self.pick(True, False, False):
            self.appoint()

    def appoint(self):
        shares = self.pick(
            {}, {"LMM1": "0.3"}, {"LMM2": "0.29", "LMM1": "0.21"}, {"LMM1": "0.5"}, {"Z": "0.1"}
        )
        self.send("set_lead_market_makers", shares=shares)

    def value(self):
        if self.pick(True, False):
            self.send("set_no_bust", no_bust=self.no_bust())
        for symbol in dict.fromkeys([self.instrument(), self.instrument()]):
            self.send("set_fair_value", instrument=symbol, **self.fair_value(symbol))

    def dispute(self):
        stale = {"trade": 1, "instrument": "CALL", "buyer": "A", "seller": "B"}
        trade = self.pick(stale, *self.product.desk.trades[-4:])
        for _ in range(3):
            kind = self.pick("report_trade", "report_trade", *["review_trade"] * 3, "cancel_trade")
            if kind == "report_trade":
                who = self.pick(trade["buyer"], trade["seller"], "C")
                self.ask(kind, trade=trade["trade"], participant=who)
            elif kind == "review_trade":
                self.send("set_no_bust", no_bust=self.no_bust())
                fair = self.fair_value(self.pick(*[trade["instrument"]] * 4, "P:C1"))
                self.send(kind, trade=trade["trade"], **fair)
            else:
                self.send(kind, trade=trade["trade"], reason="keyed in error")

    def roll(self):
        today = date.fromisoformat(self.product.trade_date)
        closing = {"id": f"c{next(self.ids)}"} | self.sometimes(0.5, once=[True])
        this = {"trade_date": str(today), "opened_by": self.product.opened_at}
        self.send("close_session", **this | {"trade_date": str(today - timedelta(1))})
        self.send("close_session", **this | {"opened_by": max(0, this["opened_by"] - 1)})
        self.send("close_session", **closing, **this if today.day % 2 else {})
        self.send("open_session", trade_date=str(today), new_date=True)
        self.send("open_session", trade_date=str(today), before=self.product.clock)
        self.pick(self.dispute, self.take, self.cross, self.quote, self.combine, self.blunder)()
        self.pick(self.make_market, self.protect, self.fall_silent, self.interrupt, self.resend)()
        self.ask("cancel_all")
        if self.pick(True, False, False):
            self.send("open_session", trade_date=str(today + timedelta(self.pick(2, 500))))
            self.send("close_session")
            for days in (-1, 0):
                self.send("open_session", trade_date=str(today + timedelta(days)), mends_date=True)
        for days in (self.pick(-1, 0, 1, 2), 1):
            guards = {"new_date": True, "before": 10**15} if today.day % 2 else {}
            self.send("open_session", trade_date=str(today + timedelta(days)), **guards)
        self.send("tick", once=True, id=closing["id"])
        self.take()
        self.list_all(date.fromisoformat(self.product.trade_date))
        self.ask("request_quote", instrument="CALL")
        self.combine()

    def blunder(self):
        """Commands with several faults at once, so that the order of the checks matters."""
        symbol = self.pick("CALL", "CALL", "CALL", "PUT", "F1", "NOTHING")
        price = self.pick(*[self.price("CALL", 0)] * 4, "0", "-1", "1.00001")
        terms = {"price": price, "quantity": self.pick(5, 5, 5, 0, -1, 10**6, 10**6 + 1)}
        used_ids = [each for each in self.product.used_ids if each[0] in PARTICIPANTS]
        who, used = self.pick(("A", "x"), ("A", "x/buy"), *used_ids[-3:])
        self.ask("place_order", instrument=symbol, side="buy", participant=who, id=used, **terms)
        self.ask("request_cross", instrument=symbol, participant=who, id=used, **terms)
        self.ask("replace_order", order=used, participant=self.pick(who, "B"), **terms)
        self.ask("request_quote", instrument=symbol, quantity=terms["quantity"])
        self.ask("post_indication", instrument=symbol, bid=price)
        self.ask("cancel_all", instrument=symbol)
        self.send("set_fair_value", instrument=symbol, value=price, delta=self.pick("1", "-1.01"))
        self.send("set_lead_market_makers", shares=self.pick({"A": "0"}, {"A": "0.3", "B": "0.21"}))
        self.send("tick", product="NOWHERE")
        field, *values = self.pick(
            ("ratio", 0, 100, -101),
            ("delta", "0.009", "1.01", "-40.01"),
            ("price", "94.771", "-5"),
            ("instrument", "F2", "PUT", "NOTHING", "P:C1"),
        )
        self.combine(**{field: self.pick(*values)})
