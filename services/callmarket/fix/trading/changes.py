"""Cancels (F), replaces (G) and mass cancels (q). Each reaches only the session's own orders."""

from msgspec.json import decode

from callmarket.fix.market.symbols import named_product
from callmarket.fix.refusal import Refused
from callmarket.fix.trading import terms
from callmarket.fix.trading.desk import Desk, step_of
from callmarket.fix.trading.guard import at_stake
from callmarket.fix.trading.orders import require_unused
from callmarket.fix.trading.requests import Request
from callmarket.fix.trading.tickets import Ticket
from callmarket.fix.wire.composing import Outgoing, fields, timestamp
from callmarket.fix.wire.message import Message
from callmarket.messages.commands import CancelAll, CancelOrder, PlaceOrder, ReplaceOrder
from callmarket.messages.values import abridged
from callmarket.projections.order import OpenOrder

_MASS_REJECT_REASONS = {
    "unsupported": 0,
    "unknown_instrument": 1,
    "ambiguous_symbol": 1,
    "not_tradable": 1,
    "unknown_product": 6,
}


def cancel(desk: Desk, message: Message, request: Request) -> None:
    product, order, _ = _target(desk, message, request)
    id = desk.ids.of_order(message.values[11])
    command = CancelOrder(
        product=product, once=True, participant=desk.participant, id=id, order=order
    )
    request.steps.append(step_of(command))


def replace(desk: Desk, message: Message, request: Request) -> None:
    product, order, ticket = _target(desk, message, request)
    terms.require_limit_order(message)
    if terms.time_in_force(message) != "day":
        raise Refused("unsupported", "a replace cannot change TimeInForce (59)")
    if ticket is not None:
        _require_same_order(message, ticket.order)
    elif (placing := _placing(desk, product, order)) is not None:
        _require_same_order(message, decode(placing.steps[0].record, type=PlaceOrder))
    else:
        raise Refused("unknown_order", "the order has ended, or is in a cross; ask for its status")
    command = ReplaceOrder(
        product=product,
        once=True,
        participant=desk.participant,
        id=desk.ids.of_order(message.values[11]),
        order=order,
        price=terms.price(message),
        quantity=terms.lots(message),
    )
    request.steps.append(step_of(command))


def answer(desk: Desk, request: Request, at: int) -> None:
    """A change that is made is reported from its event."""
    for refusal in request.refusals:
        echo = request.echo
        for order in request.orders.values():
            if ticket := desk.tickets.open.get((echo[336], desk.participant, order)):
                note_order(request, ticket)
            elif _placing(desk, echo[336], order):
                echo[39] = "A"
        too_late_or_unknown = 0 if 37 in echo else 1
        reasons = {"unknown_order": too_late_or_unknown, "session_closed": too_late_or_unknown}
        body = fields(
            (37, echo.get(37, "NONE")),
            (11, echo[11]),
            (41, echo[41]),
            (39, echo.get(39, "8")),
            (60, timestamp(at)),
            (434, 1 if request.type == "F" else 2),
            (102, (reasons | {"cross_in_progress": 2, "duplicate_id": 6}).get(refusal.reason, 99)),
            (58, refusal.text),
        )
        desk.tell(Outgoing("9", body))


def note_order(request: Request, ticket: Ticket) -> None:
    """For a refusal, by which time the order may have left memory."""
    request.echo[37], request.echo[39] = ticket.order_id, ticket.status


def cancel_all(desk: Desk, message: Message, request: Request) -> None:
    scope, named = message.values[530], named_product(message)
    if scope not in ("1", "7") or 54 in message.values:
        detail = "send MassCancelRequestType (530) 1 or 7, and no Side (54)"
        raise Refused("unsupported", detail)
    symbol = terms.symbol(message) if scope == "1" else None
    if symbol or named:
        products = [desk.venue.symbols.product_of(symbol, named)]
    else:
        products = sorted(at_stake(desk))
    for product in products:
        command = CancelAll(
            product=product,
            once=True,
            participant=desk.participant,
            id=desk.new_id(request.at),
            instrument=symbol,
            terminal=desk.ids.terminal,
        )
        request.steps.append(step_of(command))


def answer_cancel_all(desk: Desk, request: Request, at: int) -> None:
    # A closed product has no orders, so there it has done what was asked.
    refusal = next((each for each in request.refusals if each.reason != "session_closed"), None)
    body = fields(
        *request.echo.items(),
        (37, desk.new_id(at)),
        (531, 0 if refusal else request.echo[530]),
        # Stock engines take one character here, so they reject 99, for "other".
        (532, _MASS_REJECT_REASONS.get(refusal.reason) if refusal else None),
        (533, request.cancelled),
        (60, timestamp(at)),
        (58, refusal.text if refusal else None),
    )
    desk.tell(Outgoing("r", body))


def _target(desk: Desk, message: Message, request: Request) -> tuple[str, str, Ticket | None]:
    """The product and order that OrigClOrdID names. It may have yet to be accepted."""
    earlier, ticket = message.values[41], None
    if (pending := desk.requests.by_cl_ord_id.get(earlier)) is not None:
        product, order = pending.echo[336], pending.orders[earlier]
        ticket = desk.tickets.open.get((product, desk.participant, order))
    elif (ticket := desk.named(earlier)) is not None:
        product, order = ticket.product, ticket.order.id
        note_order(request, ticket)
        if not ticket.order.open:
            raise Refused("unknown_order", f"order {abridged(earlier)} is no longer open")
    else:
        raise Refused("unknown_order", f"this session has no order {abridged(earlier)}")
    require_unused(desk, message.values[11])
    request.echo[336] = product
    request.orders[message.values[11]] = order
    return product, order, ticket


def _placing(desk: Desk, product: str, order: str) -> Request | None:
    request = desk.requests.by_command.get((product, order))
    return request if request is not None and request.type == "D" else None


def _require_same_order(message: Message, order: OpenOrder | PlaceOrder) -> None:
    given = message.values
    for name, is_changed in (
        ("Side (54)", terms.side(message) != order.side),
        ("Symbol (55)", given.get(55, order.instrument) != order.instrument),
        ("Account (1)", given.get(1, order.account) != order.account),
        ("tag 8000", 8000 in given and terms.self_match(message) != order.self_match),
    ):
        if is_changed:
            raise Refused("unsupported", f"a replace cannot change {name}; cancel the order")
