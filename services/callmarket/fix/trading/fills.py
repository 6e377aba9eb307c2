"""Fills, and what verdicts make of them.

A verdict changes a price and no order, so CumQty, LeavesQty and OrdStatus stay as they are. A
combination's legs are reported with its first verdict, which has their prices.
"""

from collections import defaultdict
from itertools import zip_longest

from msgspec import Struct

from callmarket.fix.trading.changes import note_order
from callmarket.fix.trading.desk import Desk
from callmarket.fix.trading.reports import report
from callmarket.fix.trading.tickets import Ticket
from callmarket.fix.wire.composing import local_date
from callmarket.messages import reviews
from callmarket.messages.decimals import parse_decimal
from callmarket.messages.events import Trade
from callmarket.messages.values import Side
from callmarket.projections.order import OpenOrder

Verdict = reviews.Verdict | reviews.TradeUnchecked | reviews.TradeCancelled


class Leg(Struct, array_like=True, gc=False):
    instrument: str
    price: str
    # Signed as the combination's buyer gets them.
    quantity: int
    # Of its last report.
    exec_id: str = ""


class Fill(Struct, array_like=True, gc=False):
    """One side of a trade, as it was last reported. Add fields only at the end, with defaults."""

    order_id: str
    price: str
    quantity: int
    # The ExecID of its first report. Later ones add a count.
    name: str
    # The fields that all its reports have.
    fixed: str
    is_combination: bool
    exec_id: str = ""
    reports: int = 0
    options: list[Leg] = []
    futures: list[Leg] = []


def report_trade(desk: Desk, trade: Trade) -> bool:
    sides: tuple[tuple[Side, str, str], ...] = (
        ("buy", trade.buyer, trade.buy_order),
        ("sell", trade.seller, trade.sell_order),
    )
    fills = []
    for side, party, order in sides:
        ticket = desk.tickets.open.get((trade.product, party, order))
        if ticket is None and desk.owner.is_drop_copy and desk.owner.participant in (None, party):
            ticket = _of_unseen_order(desk, trade, side, party, order)
        if ticket is not None:
            fills.append(_fill(desk, trade, ticket))
    if fills:
        desk.shelf.put(key_of(trade), fills)
        desk.state.last_trades[trade.product] = trade.trade
    return bool(fills)


def may_change_a_fill(review: object) -> bool:
    if isinstance(review, reviews.TradeAdjusted | reviews.TradeCancelled):
        return True
    if isinstance(review, reviews.Verdict):
        return bool(review.legs) or review.by == "operator"
    return isinstance(review, reviews.TradeUnchecked) and bool(review.legs)


def key_of(about: Trade | Verdict) -> str:
    return f"t {about.product} {about.trade}"


def fills_under(desk: Desk, verdict: Verdict) -> list[tuple[Fill, Ticket]]:
    """May raise NotFetched."""
    if verdict.trade > desk.state.last_trades.get(verdict.product, 0):
        return []
    fills = desk.shelf.get(key_of(verdict), list[Fill]) or []
    return [(fill, ticket) for fill in fills if (ticket := desk.tickets.numbered(fill.order_id))]


def report_verdict(desk: Desk, verdict: Verdict) -> bool:
    """Whether it concerned this desk. `fills_under` must have passed in the same step."""
    own = fills_under(desk, verdict)
    for fill, ticket in own:
        if isinstance(verdict, reviews.TradeCancelled):
            _report(desk, ticket, fill, "H", verdict.at)
            for leg in [each for each in fill.options + fill.futures if each.exec_id]:
                _report_leg(desk, ticket, fill, leg, "H", verdict.at)
            continue
        if isinstance(verdict, reviews.Verdict) and verdict.price != fill.price:
            change = parse_decimal(verdict.price) - parse_decimal(fill.price)
            ticket.premium += change * fill.quantity
            fill.price = verdict.price
            desk.tickets.store(ticket)
            _report(desk, ticket, fill, "G", verdict.at)
        _report_legs(desk, ticket, fill, verdict.legs, verdict.at)
    if own:
        desk.shelf.put(key_of(verdict), [fill for fill, _ in own])
    return bool(own)


def _fill(desk: Desk, trade: Trade, ticket: Ticket) -> Fill:
    order, product = ticket.order, trade.product
    desk.tickets.books[product].reduce(order.participant, order.id, trade.quantity)
    ticket.filled += trade.quantity
    ticket.premium += parse_decimal(trade.price) * trade.quantity
    fixed = f"527={trade.trade}\x01"
    if (day := desk.trade_date(product)) is not None:
        fixed += f"75={local_date(day)}\x01"
    if trade.aggressor is not None:
        fixed += "851=2\x01" if trade.aggressor == order.side else "851=1\x01"
    name = f"{product}:T{trade.trade}{order.side[0].upper()}"
    fill = Fill(ticket.order_id, trade.price, trade.quantity, name, fixed, bool(trade.options))
    fill.futures += [Leg(f.instrument, f.price, f.quantity) for f in trade.futures if f.quantity]
    _report(desk, ticket, fill, "F", trade.at)
    desk.tickets.store(ticket)
    for waiting in desk.requests.changes.get((product, order.id), ()):
        note_order(waiting, ticket)
    return fill


def _of_unseen_order(desk: Desk, trade: Trade, side: Side, party: str, id: str) -> Ticket:
    """A drop copy that could not learn of an older order still gets its fill, as a whole order."""
    account = trade.buy_account if side == "buy" else trade.sell_account
    lots = trade.quantity
    order = OpenOrder(trade.price, lots, False, party, id, trade.instrument, side, lots)
    order.account = account
    desk.tickets.books[trade.product].keep(order)
    return Ticket(trade.product, order, desk.venue.id_of(trade) + side[0].upper(), id)


def _report_legs(
    desk: Desk, ticket: Ticket, fill: Fill, prices: tuple[reviews.LegPrice, ...], at: int
) -> None:
    """An option has one price or two, so a later verdict may add a report or take one back."""
    pairs: dict[str, tuple[list[Leg], list[Leg]]] = defaultdict(lambda: ([], []))
    for leg in fill.options:
        pairs[leg.instrument][0].append(leg)
    fill.options = [Leg(each.instrument, each.price, each.quantity) for each in prices]
    for leg in fill.options:
        pairs[leg.instrument][1].append(leg)
    for before, after in pairs.values():
        for old, new in zip_longest(before, after):
            if new is None:
                _report_leg(desk, ticket, fill, old, "H", at)
            elif old is None:
                _report_leg(desk, ticket, fill, new, "F", at)
            else:
                new.exec_id = old.exec_id
                if new != old:
                    _report_leg(desk, ticket, fill, new, "G", at)
    for leg in [each for each in fill.futures if not each.exec_id]:
        _report_leg(desk, ticket, fill, leg, "F", at)


def _report(desk: Desk, ticket: Ticket, fill: Fill, exec_type: str, at: int) -> None:
    more = _execution(fill, fill.price, fill.quantity, fill.exec_id)
    fill.exec_id = _next_exec_id(fill) + desk.venue.mark_at(at)
    more += "442=3\x01" if fill.is_combination else ""
    report(desk, ticket, exec_type, fill.exec_id, at, more)


def _report_leg(desk: Desk, ticket: Ticket, fill: Fill, leg: Leg, exec_type: str, at: int) -> None:
    more = _execution(fill, leg.price, abs(leg.quantity), leg.exec_id) + "442=2\x01"
    leg.exec_id = _next_exec_id(fill) + desk.venue.mark_at(at)
    side = 1 if (leg.quantity > 0) == (ticket.order.side == "buy") else 2
    report(desk, ticket, exec_type, leg.exec_id, at, more, f"55={leg.instrument}\x0154={side}\x01")


def _execution(fill: Fill, price: str, lots: int, earlier: str) -> str:
    return f"31={price}\x0132={lots}\x01{fill.fixed}" + (earlier and f"19={earlier}\x01")


def _next_exec_id(fill: Fill) -> str:
    """Not the review's `seq`, whose gaps would hint at a counterparty's report."""
    fill.reports += 1
    return fill.name if fill.reports == 1 else f"{fill.name}.{fill.reports}"
