"""The matcher's whole state as bytes, and back.

This is a stored format. Add fields only with defaults; any other change needs a new VERSION.
"""

from datetime import date

import msgspec
from msgspec import Struct

from callmarket.matching.accounts import Account
from callmarket.matching.allocation import Priorities
from callmarket.matching.combinations import Legs
from callmarket.matching.crosses import Cross
from callmarket.matching.level import Order
from callmarket.matching.market import Market
from callmarket.matching.matcher import Matcher
from callmarket.messages.decimals import format_decimal
from callmarket.messages.editions import FIRST, known
from callmarket.messages.events import ProductDefined
from callmarket.messages.values import Side

VERSION = 2


class _Order(Struct, array_like=True, gc=False):
    id: str
    instrument: str
    side: Side
    price: str
    quantity: int
    open: int
    # Its place in its book's queue; 0 for the leg of a held cross.
    arrival: int


class _Account(Struct):
    used_ids: list[str]
    open_orders: list[_Order]


class _Cross(Struct):
    due: int
    entry: int
    participant: str
    id: str
    bid: _Order
    offer: _Order
    improves: bool
    is_exposed: bool
    crossed: int


class _Market(Struct):
    definition: ProductDefined
    now: int
    last_seq: int
    last_trade: int
    trade_date: date | None
    is_open: bool
    lmm_shares: dict[str, str]
    futures: dict[str, date]
    options: dict[str, date]
    combinations: dict[str, Legs]
    last_combination: int
    rfq_times: dict[str, int]
    accounts: dict[str, _Account]
    crosses: list[_Cross]
    opened_at: int | None = None


class _Matcher(Struct):
    """Version 1 was the list of markets alone."""

    edition: int
    markets: list[_Market]


def dump(matcher: Matcher) -> bytes:
    markets = [_saved_market(market) for market in matcher.markets.values()]
    return msgspec.json.encode(_Matcher(matcher.edition, markets))


def load(data: bytes) -> Matcher:
    whole: _Matcher | list[_Market] = msgspec.json.decode(data, type=_Matcher | list[_Market])
    if isinstance(whole, list):
        whole = _Matcher(FIRST, whole)
    matcher = Matcher(known(whole.edition))
    for saved in whole.markets:
        matcher.markets[saved.definition.product] = _restored_market(saved)
    return matcher


def _saved_market(market: Market) -> _Market:
    listings, shares = market.listings, market.trading.priorities.lmm_shares
    return _Market(
        definition=market.definition,
        now=market.journal.now,
        last_seq=market.journal.last_seq,
        last_trade=market.journal.last_trade,
        trade_date=market.trade_date,
        is_open=market.is_open,
        lmm_shares={name: format_decimal(share) for name, share in shares.items()},
        futures=listings.future_expiries,
        options=listings.option_expiries,
        combinations={symbol: legs for legs, symbol in listings.combinations.items()},
        last_combination=listings.last_combination,
        rfq_times={
            symbol: instrument.last_rfq_at
            for symbol, instrument in listings.instruments.items()
            if instrument.last_rfq_at is not None
        },
        accounts={
            name: _saved_account(account)
            for name, account in market.accounts.by_participant.items()
        },
        crosses=[_saved_cross(*deadline) for deadline in market.crosses.deadlines],
        opened_at=market.opened_at,
    )


def _saved_account(account: Account) -> _Account:
    orders = [_saved_order(order) for order in account.open_orders.values()]
    return _Account(list(account.used_ids), orders)


def _saved_order(order: Order) -> _Order:
    return _Order(
        order.id,
        order.instrument,
        order.side,
        order.price.text,
        order.quantity,
        order.open,
        order.arrival,
    )


def _saved_cross(due: int, entry: int, cross: Cross) -> _Cross:
    return _Cross(
        due=due,
        entry=entry,
        participant=cross.bid.participant,
        id=cross.id,
        bid=_saved_order(cross.bid),
        offer=_saved_order(cross.offer),
        improves=cross.improves,
        is_exposed=cross.is_exposed,
        crossed=cross.crossed,
    )


def _restored_market(saved: _Market) -> Market:
    market = Market(saved.definition)
    market.journal.now = saved.now
    market.journal.last_seq = saved.last_seq
    market.journal.last_trade = saved.last_trade
    market.trade_date, market.is_open = saved.trade_date, saved.is_open
    # Version 1 did not keep it, so the session is at least as old as the snapshot.
    market.opened_at = saved.now if saved.opened_at is None else saved.opened_at
    market.trading.priorities = Priorities(saved.definition.rules, saved.lmm_shares)
    _restore_listings(market, saved)
    _restore_orders(market, saved)
    # Saved in heap order, so the list is still a heap.
    market.crosses.deadlines = [
        (cross.due, cross.entry, _restored_cross(market, cross)) for cross in saved.crosses
    ]
    return market


def _restore_listings(market: Market, saved: _Market) -> None:
    listings = market.listings
    listings.future_expiries = saved.futures
    listings.last_combination = saved.last_combination
    for symbol, expiry in saved.options.items():
        listings.add_option(symbol, expiry)
    for symbol, legs in saved.combinations.items():
        listings.add_combination(symbol, legs)
    for symbol, asked_at in saved.rfq_times.items():
        listings.instruments[symbol].last_rfq_at = asked_at


def _restore_orders(market: Market, saved: _Market) -> None:
    resting: list[Order] = []
    for name, saved_account in saved.accounts.items():
        account = market.accounts.of(name)
        market.accounts.keep(account)
        account.used_ids = dict.fromkeys(saved_account.used_ids)
        for saved_order in saved_account.open_orders:
            order = account.open_orders[saved_order.id] = _restored_order(market, name, saved_order)
            if order.arrival:
                resting.append(order)
    resting.sort(key=lambda order: order.arrival)
    for order in resting:
        market.listings.instruments[order.instrument].book.rest(order)


def _restored_order(market: Market, participant: str, saved: _Order) -> Order:
    instrument = market.listings.instruments[saved.instrument]
    price = instrument.prices.checked(saved.price)
    order = Order(participant, saved.id, instrument.symbol, saved.side, price, saved.quantity)
    order.open, order.arrival = saved.open, saved.arrival
    return order


def _restored_cross(market: Market, saved: _Cross) -> Cross:
    account = market.accounts.of(saved.participant)
    # An open leg must be the very order that is in the account and the book.
    bid, offer = (
        account.open_orders[leg.id] if leg.open else _restored_order(market, saved.participant, leg)
        for leg in (saved.bid, saved.offer)
    )
    account.firm_legs[bid.id] = account.firm_legs[offer.id] = None
    cross = Cross(saved.id, market.listings.instruments[bid.instrument], bid, offer)
    cross.improves, cross.is_exposed, cross.crossed = (
        saved.improves,
        saved.is_exposed,
        saved.crossed,
    )
    return cross
