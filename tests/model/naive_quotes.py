"""The naive model's mass quotes."""

from tests.model.naive_book import Order
from tests.model.naive_refusal import Refused, need

PRICE_FIELDS = {"buy": "bid", "sell": "offer"}


class Quotes:
    def __init__(self, product):
        self.product = product

    def mass_quote(self, c):
        product, who = self.product, c["participant"]
        product.need_trader(who)
        need(1 <= len(c["quotes"]) <= 200, "bad_quantity")
        need((who, c["id"]) not in product.used_ids, "duplicate_id")
        need(c.get("reset") or who not in product.protection.tripped, "protection_tripped")
        product.protection.tripped.discard(who)
        product.used_ids.append((who, c["id"]))
        refused = []
        for number, entry in enumerate(c["quotes"], 1):
            resting = self.resting(c, entry["instrument"])
            try:
                wanted = self.checked(c, number, entry, resting)
            except Refused as refusal:
                refused.append({"instrument": entry["instrument"], "reason": refusal.args[0]})
                for quote in resting.values():
                    product.cancel(quote, "refused")
            else:
                self.apply(c, wanted, resting)
            product.protection.check()
        product.say("mass_quote_accepted", refused=refused)

    def resting(self, c, symbol):
        return {
            o.side: o
            for o in self.product.book.open_orders(c["participant"])
            if o.is_quote
            and (o.terminal, o.account, o.instrument)
            == (c.get("terminal"), c.get("account"), symbol)
        }

    def checked(self, c, number, entry, resting):
        """The order that each given side asks for."""
        product, who, symbol = self.product, c["participant"], entry["instrument"]
        need(who not in product.protection.tripped, "protection_tripped")
        need(product.kind_of(symbol) != "future", "not_tradable")
        if entry.get("bid_quantity") or entry.get("offer_quantity"):
            need(not product.controls.is_halted(symbol), "halted")
        marks = {"account": c.get("account"), "terminal": c.get("terminal")}
        marks |= {"is_quote": True, "self_match": "cancel_resting"}
        wanted = {}
        for side, field in PRICE_FIELDS.items():
            lots, price = entry.get(field + "_quantity"), None
            if lots is None:
                need(field not in entry, "bad_quantity")
                continue
            if lots:
                need(field in entry, "bad_price")
                price = product.terms(symbol, {"price": entry[field], "quantity": lots})
            name = f"{c['id']}/{number}/{side}"
            wanted[side] = Order(who, name, symbol, side, price, lots, **marks)
        with_lots = [order for order in wanted.values() if order.open]
        need(len(with_lots) < 2 or wanted["buy"].price < wanted["sell"].price, "bad_price")
        new = [order for order in with_lots if order.side not in resting]
        need(all((who, order.id) not in product.used_ids for order in new), "duplicate_id")
        if with_lots:
            product.need_rfq(symbol)
        for check in (product.limits.need_in_band, product.limits.need_in_limits):
            for order in with_lots:
                check(order, resting.get(order.side))
        if new:
            product.need_room(who, len(new))
        return wanted

    def apply(self, c, wanted, resting):
        bid, offer = wanted.get("buy"), resting.get("sell")
        meets = bid and bid.open and offer and bid.price >= offer.price
        for side in ("sell", "buy") if meets else ("buy", "sell"):
            if side in wanted:
                order = wanted[side]
                self.apply_side(order, self.resting(c, order.instrument).get(side))

    def apply_side(self, order, old):
        if old is None:
            if order.open:
                self.product.enter(order)
        elif not order.open:
            self.product.cancel(old)
        elif (order.price, order.open) != (old.price, old.open):
            self.product.change(old, order.price, order.open)
