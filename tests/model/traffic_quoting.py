"""The random moves of a market maker, and of those who trade with it. Part of `Traffic`."""

from tests.model.traffic_trading import ACCOUNTS, SIZES, TERMINALS, text

MAKERS = ["LMM1", "LMM1", "LMM2", "A"]


class Quoting:
    def entry(self, symbol):
        middle, entry = self.pick(0, 0, 0, 0, 2, -2, 1), {"instrument": symbol}
        for field, steps in (("bid", middle - 1), ("offer", middle + self.pick(0, 1, 1))):
            lots = self.pick(None, 0, 5, 5, 10, 10, 10, 10, 60, self.pick(*SIZES))
            if lots is not None:
                entry[field + "_quantity"] = lots
                if lots or self.pick(True, False):
                    entry[field] = self.price(symbol, steps)
        return entry

    def send_quotes(self, entries, **fields):
        marks = self.sometimes(0.15, account=ACCOUNTS, terminal=TERMINALS)
        marks |= self.sometimes(0.6, reset=[True]) | {"participant": self.pick(*MAKERS)}
        self.ask("mass_quote", quotes=entries, **marks | fields)

    # The moves.

    def make_market(self, **fields):
        for _ in range(self.pick(1, 2, 3)):
            entries = [self.entry(self.instrument()) for _ in range(self.pick(1, 2, 4))]
            self.send_quotes(entries, **fields)

    def lift(self):
        """Trade with a quote in small pieces, so that a window fills and runs out."""
        for _ in range(self.pick(1, 2, 4)):
            quotes = [o for o in self.product.book.orders if o.open and o.is_quote]
            if not quotes:
                return
            quote = self.pick(*quotes)
            terms = {"instrument": quote.instrument, "price": text(quote.price)}
            terms["quantity"] = self.pick(1, 2, 5, 5, 10, 200)
            if self.pick(*[True] * 5, False):
                side = "buy" if quote.side == "sell" else "sell"
                self.ask("place_order", side=side, time_in_force="ioc", **terms)
            else:
                self.ask("request_cross", **terms)
                self.now += self.product.rules["cross_hold_ms"]
                self.send("tick")
            self.now += self.pick(0, 0, 1, 999, 1000)

    def protect(self):
        for who in dict.fromkeys([self.pick(*MAKERS), self.pick(*MAKERS)]):
            limits = self.sometimes(0.5, quantity=[5, 10, 60], fills=[1, 2, 3], delta=["0.3", "5"])
            window_ms = self.pick(1, 1000, 1000, 60_000)
            self.ask("set_quote_protection", participant=who, window_ms=window_ms, **limits)

    def meet_oneself(self):
        """An order sweeps towards its owner's order, or towards its owner's exposed cross."""
        who, symbol, side = self.pick(*MAKERS), self.instrument(), self.pick("buy", "sell")
        if self.pick(True, False, False):
            self.ask("request_quote", instrument=symbol)
            self.cross(participant=who, instrument=symbol, price=self.price(symbol, 0))
            self.now += self.product.rules["cross_hold_ms"]
        else:
            self.order(symbol, side, self.pick(0, -1), 7, participant=who)
            self.order(symbol, side, self.pick(1, 0, -1), 10)
        for _ in range(2):
            words = {"self_match": self.pick("cancel_resting", "cancel_incoming")}
            words["time_in_force"] = self.pick("day", "ioc", "fok")
            other = "buy" if side == "sell" else "sell"
            self.order(symbol, other, 1, self.pick(10, 11, 17, 60), participant=who, **words)

    def fall_silent(self):
        who = {"participant": self.pick(*MAKERS)}
        hold_ms = self.product.rules["cross_hold_ms"]
        for _ in range(self.pick(1, 2, 3)):
            if self.pick(True, False, False):
                self.cross(**who)
            timeout_ms = self.pick(0, 1, 5000, hold_ms, hold_ms, 25_000, 900_000)
            terminal = self.sometimes(0.4, terminal=TERMINALS)
            self.ask("cancel_after", timeout_ms=timeout_ms, **who | terminal)

    def misquote(self):
        """Entries and settings with several faults at once."""
        who, name = self.pick(*MAKERS), f"m{next(self.ids)}"
        entries = []
        for _ in range(self.pick(0, 2, 4, 6)):
            entry = self.entry(self.instrument())
            entry |= self.sometimes(0.15, instrument=["F1", "NOTHING", "PUT"])
            for field in ("bid", "offer"):
                prices = ["0", "1.00001", self.price("CALL", 0), None]
                faults = {field: prices, field + "_quantity": [-1, 0, 10**6 + 1, None]}
                entry |= self.sometimes(0.2, **faults)
            entries.append({k: v for k, v in entry.items() if v is not None})
        if self.pick(*[False] * 9, True):
            entries += [{"instrument": "CALL"}] * (self.pick(200, 201) - len(entries))
        taken = self.pick(name, f"{name}/1/buy", f"{name}/2/sell")
        self.order("CALL", "buy", -2, 1, participant=who, id=taken)
        self.send_quotes(entries, participant=who, id=name)
        self.order("CALL", "buy", -2, 1, participant=who, id=self.pick(name, f"{name}/1/sell"))
        faults = self.sometimes(0.4, window_ms=[0, -1], quantity=[0], fills=[-1], delta=["0", "-1"])
        self.ask("set_quote_protection", **{"window_ms": 1000} | faults)
        self.ask("cancel_after", timeout_ms=-1)
