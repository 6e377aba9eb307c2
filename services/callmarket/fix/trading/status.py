"""The status of one order (H), and of all that are open (AF)."""

from collections.abc import Iterator

from callmarket.fix.market.symbols import named_product
from callmarket.fix.trading.business_rejects import OTHER, business_reject
from callmarket.fix.trading.desk import Desk
from callmarket.fix.trading.orders import echo_of, was_refused
from callmarket.fix.trading.reports import report, report_no_order, why_rejected
from callmarket.fix.trading.requests import Refusal
from callmarket.fix.trading.terms import SIDES
from callmarket.fix.wire.composing import fields
from callmarket.fix.wire.message import Message

# FIX gives every report of status this ExecID.
_NO_EXECUTION = "0"
_OF_ONE_SYMBOL, _OF_ONE_PRODUCT, _OF_ALL = "1", "6", "7"


def of_order(desk: Desk, message: Message, now_ms: int) -> None:
    """May raise NotFetched."""
    cl_ord_id, tickets = message.values[11], desk.tickets
    asked = fields((790, message.get(790)))
    if (pending := desk.requests.by_cl_ord_id.get(cl_ord_id)) is None:
        ticket = None if desk.owner.is_drop_copy else desk.named(cl_ord_id)
    else:
        ticket = tickets.open.get((pending.echo[336], desk.participant, pending.orders[cl_ord_id]))
    if ticket is None and (order_id := message.get(37) or (pending and pending.echo.get(37))):
        ticket = tickets.numbered(order_id)

    echo = echo_of(message, (11, 55, 54))
    if ticket is not None:
        report(desk, ticket, "I", _NO_EXECUTION, now_ms, asked)
    elif pending is not None and pending.type in ("D", "s"):
        report_no_order(desk, echo | pending.echo, "I", "A", _NO_EXECUTION, now_ms, asked)
    else:
        unknown = why_rejected(Refusal("unknown_order", "this session has no such order"))
        report_no_order(desk, echo, "I", "8", _NO_EXECUTION, now_ms, asked + unknown)


def answer_repeat(desk: Desk, message: Message, now_ms: int) -> bool:
    """Whether a message with PossResend has been seen. May raise NotFetched."""
    cl_ord_id = (message.entries(552) or [message])[0].get(11)
    if cl_ord_id is None:
        return False
    if cl_ord_id in desk.requests.by_cl_ord_id:
        return True
    if ticket := desk.named(cl_ord_id):
        report(desk, ticket, "I", _NO_EXECUTION, now_ms)
    return ticket is not None or was_refused(desk, cl_ord_id)


def of_open_orders(desk: Desk, message: Message, now_ms: int) -> Iterator[None]:
    """It pauses after each report, since there may be very many. Each is as of its own moment."""
    scope, product = message.values[585], named_product(message)
    symbol = message.get(55) if scope == _OF_ONE_SYMBOL else None
    if not (scope == _OF_ALL or symbol or (scope == _OF_ONE_PRODUCT and product)):
        text = "send MassStatusReqType (585) 7, or 1 with a symbol (55), or 6 with a product (336)"
        desk.tell(business_reject(message, OTHER, f"unsupported: {text}"))
        return
    chosen = [
        ticket
        for ticket in desk.tickets.open.values()
        if product in (None, ticket.product)
        and symbol in (None, ticket.order.instrument)
        and message.get(1) in (None, ticket.order.account)
        and SIDES.get(message.get(54) or "") in (None, ticket.order.side)
    ]
    asked = fields((584, message.values[584]), (911, len(chosen)))
    for number, ticket in enumerate(chosen, 1):
        is_last = fields((912, "Y" if number == len(chosen) else "N"))
        report(desk, ticket, "I", _NO_EXECUTION, now_ms, asked + is_last)
        yield
    if not chosen:
        none = fields((912, "Y"), (58, "there is no such open order"))
        report_no_order(desk, {}, "I", "8", _NO_EXECUTION, now_ms, asked + none)
