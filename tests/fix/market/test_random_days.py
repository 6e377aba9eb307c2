"""A client that builds its books from W and X alone, on random traffic."""

from collections import Counter
from decimal import Decimal
from random import Random

import pytest

from callmarket.marketdata import publisher
from callmarket.messages import market_data as public
from callmarket.messages.wire import encode
from tests.effort import seeds
from tests.fix.market.floor import Floor, Screen, entries_of, pairs_of
from tests.model.traffic import random_log


class Books(Screen):
    """It follows every book, each in a subscription of its own."""

    def __init__(self, feed, depth, update_type):
        super().__init__(feed)
        self.depth, self.update_type = depth, update_type
        self.levels, self.trades, self.actions = {}, {}, Counter()
        self._market = feed.market

    def catch_up(self):
        self._take(self.news())
        for product, view in self._market.products.items():
            for symbol in view.books:
                if (name := f"{product} {symbol}") not in self.levels:
                    terms = {"depth": self.depth, "more": {265: self.update_type}}
                    self._take(self.watch(symbol, id=name, product=product, **terms))

    def side(self, name, kind):
        levels = [(price, lots) for (of, price), lots in self.levels[name].items() if of == kind]
        return sorted(levels, key=lambda level: Decimal(level[0]), reverse=kind == "0")

    def _take(self, messages):
        for pairs in (pairs_of(each, "|") for each in messages):
            kind, name = pairs[0][1], pairs[1][1]
            if kind == "Y":
                del self.levels[name]
            elif kind == "W":
                entries = [each for each in entries_of(pairs, 269) if each[269] != "2"]
                self.levels[name] = {(each[269], each[270]): int(each[271]) for each in entries}
            elif kind == "X":
                for entry in entries_of(pairs, 279):
                    self._update(name, entry)

    def _update(self, name, entry):
        action, kind = entry[279], entry[269]
        self.actions[kind, action] += 1
        if kind == "2":
            self.trades[entry[278]] = entry.get(270)
            return
        levels, level = self.levels[name], (kind, entry[270])
        assert (level in levels) == (action != "0")
        if action == "2":
            del levels[level]
        else:
            levels[level] = int(entry[271])
        assert len(self.side(name, kind)) <= (self.depth or 500)


def play(seed, floor):
    """Yields after each batch. A listing ends one, so that clients can subscribe in time."""
    random, batch = Random(seed), []
    for command, at in random_log(seed, 400):
        for message in floor.exchange.apply(command, at):
            batch.append(encode(message))
            if random.random() < 0.3 or isinstance(message, public.Listing):
                floor.read(*batch)
                batch.clear()
                yield
    floor.read(*batch)
    yield


def last_prices(published):
    """Each trade's, as it stood when its instrument's subscriptions ended."""
    prices, followed = {}, {}
    for each in published:
        if isinstance(each, public.InstrumentExpired):
            followed.pop((each.product, each.instrument), None)
        elif isinstance(each, public.Listing):
            followed[each.product, each.instrument] = True
        elif isinstance(each, public.Trade | public.Correction):
            price = getattr(each, "price", None)
            if (each.product, each.instrument) in followed:
                prices[f"{each.product}/T{each.trade}"] = price
    return prices


@pytest.mark.parametrize("seed", seeds(4))
def test_a_clients_books_equal_the_views_at_each_depth_after_every_batch(seed, monkeypatch):
    monkeypatch.setattr(publisher, "ROUND_UPDATES", 50)
    floor = Floor()
    clients = [Books(floor.feed, depth, kind) for depth in (0, 1, 2, 3) for kind in "01"]

    for _ in play(seed, floor):
        for client in clients:
            client.catch_up()
            assert {name: [client.side(name, kind) for kind in "01"] for name in client.levels} == {
                f"{product} {symbol}": [
                    side.levels(client.depth or None) for side in (book.bids, book.offers)
                ]
                for product, view in floor.feed.market.products.items()
                for symbol, book in view.books.items()
            }

    prices = last_prices(floor.exchange.published)
    for client in clients[1::2]:
        assert client.trades == prices
        assert all(client.actions[kind, action] for kind in "01" for action in "012")
