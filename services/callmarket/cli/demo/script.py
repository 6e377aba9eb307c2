"""The commands of the demo. Wheat and NASDAQ-100 take their figures from CME's 2010 filing."""

from datetime import date
from itertools import count

from callmarket.messages import commands
from callmarket.messages.commands import Command
from callmarket.messages.terms import NoBust, TickBand
from callmarket.messages.values import Side

_TRADE_DATE = date(2010, 7, 19)
_EXPIRY = date(2010, 9, 17)
_OPTIONS = {"GE": "GEU0-C9950", "WHEAT": "ZWQ0-C620", "NQ": "NQN0-C1780"}
_ids = (f"o{number}" for number in count(1))


def opening() -> list[Command]:
    nasdaq_ticks = (TickBand(up_to="5", tick="0.05"), TickBand(tick="0.25"))
    return [
        *_product("GE", (TickBand(tick="0.005"),), NoBust("eurodollar", "0.025"), "99.5"),
        commands.SetLeadMarketMakers(product="GE", shares={"LMM": "0.3"}),
        _fair_value("GE", "0.11", "0.45"),
        *_product("WHEAT", (TickBand(tick="0.125"),), NoBust("grains", "10", True), "620"),
        *_product("NQ", nasdaq_ticks, NoBust("equities", "12"), "1780"),
    ]


def request_for_quote() -> list[Command]:
    return [
        _rfq("GE", "FUND", 101),
        _order("GE", "A", "sell", 100, "0.12"),
        _order("GE", "LMM", "sell", 40, "0.12"),
        _order("GE", "B", "sell", 60, "0.12"),
        _order("GE", "C", "sell", 60, "0.12"),
        _order("GE", "LMM", "buy", 40, "0.1"),
    ]


def allocation() -> list[Command]:
    return [_order("GE", "FUND", "buy", 101, "0.12")]


def cross() -> list[Command]:
    request = commands.RequestCross(
        product="GE",
        participant="BROKER",
        id=next(_ids),
        instrument=_OPTIONS["GE"],
        price="0.11",
        quantity=100,
    )
    return [request, _order("GE", "C", "sell", 20, "0.11")]


def mistaken_trades() -> list[Command]:
    return [*_trade("WHEAT", "1.75", "0.375", "0.03"), *_trade("NQ", "18", "13.5", "0.28")]


def _product(name: str, ticks: tuple[TickBand, ...], rule: NoBust, strike: str) -> list[Command]:
    symbol = _OPTIONS[name]
    future = symbol.partition("-")[0]
    return [
        commands.DefineProduct(
            product=name, ticks=ticks, futures_tick=ticks[-1].tick, no_bust=rule
        ),
        commands.ListFuture(product=name, symbol=future, expiry=_EXPIRY),
        commands.ListOption(
            product=name, symbol=symbol, future=future, right="call", strike=strike, expiry=_EXPIRY
        ),
        commands.OpenSession(product=name, trade_date=_TRADE_DATE),
    ]


def _trade(product: str, price: str, value: str, delta: str) -> list[Command]:
    return [
        _fair_value(product, value, delta),
        _rfq(product, "FUND", 10),
        _order(product, "A", "sell", 10, price),
        _order(product, "FUND", "buy", 10, price),
    ]


def _fair_value(product: str, value: str, delta: str) -> Command:
    return commands.SetFairValue(
        product=product, instrument=_OPTIONS[product], value=value, delta=delta
    )


def _rfq(product: str, participant: str, quantity: int) -> Command:
    return commands.RequestQuote(
        product=product,
        participant=participant,
        id=next(_ids),
        instrument=_OPTIONS[product],
        quantity=quantity,
    )


def _order(product: str, participant: str, side: Side, quantity: int, price: str) -> Command:
    return commands.PlaceOrder(
        product=product,
        participant=participant,
        id=next(_ids),
        instrument=_OPTIONS[product],
        side=side,
        price=price,
        quantity=quantity,
    )
