"""Commands in and FIX bodies out, through the real matcher and publisher, with no server."""

from itertools import count
from types import SimpleNamespace

from callmarket.fix.serving.public import PublicFeed
from callmarket.fix.wire.message import Fields, Message
from callmarket.messages.wire import encode
from callmarket.streams.monitoring.metrics import Metrics
from tests.marketdata.public import PublicExchange
from tests.wire_commands import opening


def pairs_of(body, separator="\x01"):
    return [
        (int(tag), value)
        for tag, _, value in (each.partition("=") for each in body.split(separator)[:-1])
    ]


def entries_of(pairs, first_tag):
    """The entries of a group that runs to the end of its message."""
    entries = []
    for tag, value in pairs:
        if tag == first_tag:
            entries.append({})
        if entries:
            entries[-1][tag] = value
    return entries


def group(tag, values):
    return [Fields({tag: value}, {}) for value in values]


class Screen:
    """One session. What it is sent reads as `35=h|336=NQ|`."""

    def __init__(self, feed, is_trading=True):
        self.sent = []
        self.viewer = feed.join(self.sent.append, is_trading)
        self._read = 0

    def news(self):
        fresh, self._read = self.sent[self._read :], len(self.sent)
        return [f"35={each.type}|" + each.body.replace("\x01", "|") for each in fresh]

    def ask(self, kind, values, groups=None):
        self.viewer.answer(Message(kind, 7, values, groups or {}))
        return self.news()

    def watch(self, *symbols, id="v", kind="1", depth=0, types="012", product=None, more=None):
        groups = {267: group(269, types), 146: group(55, symbols)}
        if product is not None:
            groups[386] = group(336, [product])
        return self.ask("V", {262: id, 263: kind, 264: str(depth)} | (more or {}), groups)


class Floor:
    def __init__(self, *, is_current=True):
        self.exchange = PublicExchange()
        self.feed = PublicFeed(None, Metrics())
        self.feed._board.is_current = is_current
        self._offsets = count()

    def send(self, *commands, at=0):
        """As one batch."""
        caused = [each for command in commands for each in self.exchange.apply(command, at)]
        self.read(*map(encode, caused))

    def read(self, *values, key=b"NQ"):
        records = [SimpleNamespace(offset=next(self._offsets), key=key, value=v) for v in values]
        self.feed.take(records, 0, 1)


def open_floor(**rules):
    floor = Floor()
    floor.send(*opening(**rules))
    return floor, Screen(floor.feed)
