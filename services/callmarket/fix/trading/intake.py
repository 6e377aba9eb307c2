"""Which part of the desk takes each application message, and which answers it."""

from collections.abc import Callable
from typing import NamedTuple

from callmarket.fix.refusal import Refused
from callmarket.fix.trading import changes, combinations, orders, quotes, rfqs, status
from callmarket.fix.trading.business_rejects import NOT_AUTHORIZED, UNSUPPORTED, business_reject
from callmarket.fix.trading.desk import Desk
from callmarket.fix.trading.guard import MAKE_ORDERS, guard
from callmarket.fix.trading.requests import Refusal, Request
from callmarket.fix.wire.composing import Outgoing
from callmarket.fix.wire.message import Message


class Kind(NamedTuple):
    # Adds the request's steps, or raises Refused.
    take: Callable[[Desk, Message, Request], None]
    # Called once it has no step left.
    answer: Callable[[Desk, Request, int], None]
    echoed: tuple[int, ...]


KINDS = {
    "D": Kind(orders.place, orders.answer, (11, 55, 54, 1)),
    "s": Kind(orders.cross, orders.answer, (548, 55)),
    "F": Kind(changes.cancel, changes.answer, (11, 41)),
    "G": Kind(changes.replace, changes.answer, (11, 41)),
    "q": Kind(changes.cancel_all, changes.answer_cancel_all, (11, 530, 55)),
    "R": Kind(rfqs.request_quote, rfqs.answer_request, (131,)),
    "S": Kind(rfqs.indicate, rfqs.answer_indication, (131, 117, 55)),
    "i": Kind(quotes.quote, quotes.answer, (131, 117, 301, 1)),
    "Z": Kind(quotes.withdraw, quotes.answer_withdrawal, (131, 117, 298)),
    "c": Kind(combinations.define, combinations.answer, (320,)),
}


def take(desk: Desk, message: Message, now_ms: int) -> Outgoing | None:
    """Gives a business reject, if that is the answer. May raise NotFetched."""
    if (kind := KINDS.get(message.type)) is not None:
        if desk.owner.is_drop_copy or desk.owner.participant is None:
            who = "a drop copy" if desk.owner.is_drop_copy else "an operator's token"
            return business_reject(message, NOT_AUTHORIZED, f"{who} enters nothing")
        if message.values.get(97) != "Y" or not status.answer_repeat(desk, message, now_ms):
            _request(desk, kind, message, now_ms)
    elif message.type == "H":
        status.of_order(desk, message, now_ms)
    # To reject a reject could go on for ever.
    elif message.type != "j":
        return business_reject(message, UNSUPPORTED, "Unsupported Message Type")
    return None


def _request(desk: Desk, kind: Kind, message: Message, now_ms: int) -> None:
    request = desk.new_request(message.type, now_ms, orders.echo_of(message, kind.echoed))
    try:
        kind.take(desk, message, request)
    except Refused as refused:
        request.steps.clear()
        request.refusals.insert(0, Refusal(refused.reason, refused.detail))
    if not request.steps:
        kind.answer(desk, request, now_ms)
        return
    if message.type in MAKE_ORDERS:
        for step in request.steps:
            guard(desk, step.product, now_ms)
            # Noted now, since whoever reports the fills may do so on a later day.
            desk.trade_date(step.product)
    desk.submit(request)
