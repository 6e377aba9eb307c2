"""A matcher in this process with an open product, and a CSV file to list or price from."""

import json
import os
from datetime import UTC, datetime, timedelta

from callmarket.chains.catalogues import Catalogues
from callmarket.chains.listing import listing, read_chain
from callmarket.chains.reading.sheet import Layout
from callmarket.chains.valuing import Method, read_prices, valuation
from callmarket.matching.matcher import Matcher
from callmarket.messages.events import Rejected
from callmarket.messages.wire import decode_command

NOW = datetime(2021, 1, 4, 15, tzinfo=UTC)
# A year to run, so that an at-the-money call on 100 at 20% is worth 100 × (2 N(0.1) − 1).
CHAIN = """\
symbol,future,future_expiry,right,strike,expiry
C,F,2022-03-18,call,100,2022-01-04
P,F,2022-03-18,put,100,2022-01-04
,G,2022-06-17,,,
"""
CALL = ("7.9655675", "0.539828")
PUT = ("7.9655675", "-0.460172")


class Desk:
    def __init__(self, folder, row="equities"):
        self.path, self.matcher, self.catalogues = folder / "chain.csv", Matcher(), Catalogues()
        no_bust = {"row": row, "futures_range": "1"}
        self.tell("define_product", ticks=[{"tick": "0.05"}], futures_tick="0.25", no_bust=no_bust)
        self.tell("open_session", trade_date="2021-01-04")

    def tell(self, type, **fields):
        self.apply(decode_command(json.dumps({"type": type, "product": "X", **fields}).encode()))

    def combine(self, ratios, *hedges):
        options = [{"instrument": name, "ratio": ratio} for name, ratio in ratios.items()]
        futures = [dict(zip(("instrument", "delta", "price"), h, strict=True)) for h in hedges]
        sender = {"participant": "A", "id": f"d{self.catalogues.changes}"}
        self.tell("define_combination", **sender, options=options, futures=futures)

    def apply(self, command):
        for event in self.matcher.apply(command, 0):
            assert not isinstance(event, Rejected), event
            self.catalogues.observe(event)

    def save(self, content, age_s=0):
        self.path.write_bytes(content.encode() if isinstance(content, str) else content)
        time = (NOW - timedelta(seconds=age_s)).timestamp()
        os.utime(self.path, (time, time))
        return self.path

    def list(self, content, **layout):
        sheet = read_chain(self.save(content), Layout(**{"product": "X"} | layout))
        planned = listing(sheet, self.catalogues, None)
        for command in planned.commands:
            self.apply(command)
        return planned

    def price(self, content, age_s=0, **method):
        """Values and deltas by instrument. What was said of the rest is left in `remarks`."""
        prices = read_prices(self.save(content, age_s), Layout("X"))
        found = valuation(prices, self.catalogues, Method(**method), NOW)
        self.remarks = "\n".join(found.remarks)
        for each in found.values:
            self.apply(each.command)
        return by_instrument(found.values)


def by_instrument(values):
    return {command.instrument: (command.value, command.delta) for command, _ in values}
