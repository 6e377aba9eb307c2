"""Commands in, market data out, with no server."""

import json

from callmarket.marketdata.publisher import Publisher
from callmarket.marketdata.view import MarketView
from callmarket.messages.events import Event
from callmarket.messages.market_data import Picture, decode_market_data
from callmarket.messages.wire import decode_command, encode
from callmarket.replay.offline import OfflineExchange
from tests.wire_commands import opening


class PublicExchange:
    def __init__(self):
        self.exchange = OfflineExchange()
        self.publisher = Publisher()
        self.published = []

    def apply(self, command, at=0):
        """What a command makes public, as a reader would decode it."""
        caused = []
        for message in self.exchange.apply(decode_command(encode(command)), at):
            is_event = isinstance(message, Event)
            apply = self.publisher.apply_events if is_event else self.publisher.apply_reviews
            caused += [decode_market_data(encode(each)) for each in apply([message])]
        self.published += caused
        return caused

    def send(self, *commands, at=0):
        """The messages as plain objects, without the fields that all have."""
        caused = [each for command in commands for each in self.apply(command, at)]
        return [
            {k: v for k, v in json.loads(encode(each)).items() if k not in ("product", "at", "seq")}
            for each in caused
            if not isinstance(each, Picture)
        ]


def open_exchange(**rules):
    exchange = PublicExchange()
    exchange.send(*opening(**rules))
    return exchange


def view_of(messages):
    view = MarketView()
    for message in messages:
        view.apply(message)
    return view


def books_of(product):
    return {
        symbol: (book.bids.levels(), book.offers.levels()) for symbol, book in product.books.items()
    }


def contents(product):
    """All that a product's view holds, in a form that compares."""
    kept = (
        "definition",
        "seq",
        "session",
        "instruments",
        "halts",
        "rfqs",
        "indications",
        "crosses",
    )
    return {name: getattr(product, name) for name in kept} | {"books": books_of(product)}
