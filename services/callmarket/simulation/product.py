"""The simulator's own product: options on a made-up stock index future, and who trades them."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import count, islice

from callmarket.messages import commands
from callmarket.messages.commands import Command
from callmarket.messages.terms import NoBust, TickBand
from callmarket.simulation.view import View

LEAD_MARKET_MAKERS = {"ALDER": "0.25", "BIRCH": "0.15"}
MAKERS = (*LEAD_MARKET_MAKERS, "CEDAR")
TAKERS = ("FUND", "PENSION", "BANK")
BROKER = "BROKER"

INDEX_LEVEL = 1800
STRIKES = range(INDEX_LEVEL - 100, INDEX_LEVEL + 101, 25)
_EXPIRIES = 2
_MONTH_CODES = {3: "H", 6: "M", 9: "U", 12: "Z"}
_FRIDAY = 4


def missing_listings(view: View, today: date) -> Iterator[Command]:
    """Whatever the log lacks of the product and its chain."""
    product = view.product
    if view.definition is None:
        yield commands.DefineProduct(
            product=product,
            ticks=(TickBand(up_to="5", tick="0.05"), TickBand(tick="0.25")),
            futures_tick="0.25",
            no_bust=NoBust("equities", futures_range="12"),
        )
    if view.lead_market_makers is None:
        yield commands.SetLeadMarketMakers(product=product, shares=LEAD_MARKET_MAKERS)
    for expiry in islice(_quarterly_expiries(today + timedelta(days=7)), _EXPIRIES):
        future = f"IX{_MONTH_CODES[expiry.month]}{expiry:%y}"
        if future not in view.futures:
            yield commands.ListFuture(product=product, symbol=future, expiry=expiry)
        for strike in STRIKES:
            for right in ("call", "put"):
                symbol = f"{future}-{right[0].upper()}{strike}"
                if symbol not in view.options:
                    yield commands.ListOption(
                        product=product,
                        symbol=symbol,
                        future=future,
                        right=right,
                        strike=str(strike),
                        expiry=expiry,
                    )


def _quarterly_expiries(after: date) -> Iterator[date]:
    """The third Friday of each quarter's last month."""
    for year in count(after.year):
        for month in _MONTH_CODES:
            earliest = date(year, month, 15)
            friday = earliest + timedelta(days=(_FRIDAY - earliest.weekday()) % 7)
            if friday > after:
                yield friday
