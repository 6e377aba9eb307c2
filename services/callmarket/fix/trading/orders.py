"""New orders (D) and crosses (s)."""

from callmarket.fix.refusal import Refused
from callmarket.fix.trading import terms
from callmarket.fix.trading.desk import Desk, step_of
from callmarket.fix.trading.ids import as_name
from callmarket.fix.trading.reports import report, report_no_order, why_rejected
from callmarket.fix.trading.requests import Request
from callmarket.fix.wire.message import Fields, Message
from callmarket.messages.commands import PlaceOrder, RequestCross
from callmarket.messages.values import abridged


def place(desk: Desk, message: Message, request: Request) -> None:
    terms.require_limit_order(message)
    symbol, cl_ord_id = terms.symbol(message), message.values[11]
    product = request.echo[336] = desk.product_of(symbol, message)
    command = PlaceOrder(
        product=product,
        once=True,
        participant=desk.participant,
        id=desk.ids.of_order(cl_ord_id),
        instrument=symbol,
        side=terms.side(message),
        price=terms.price(message),
        quantity=terms.lots(message),
        time_in_force=terms.time_in_force(message),
        self_match=terms.self_match(message),
        account=terms.account(message),
        terminal=desk.ids.terminal,
    )
    require_unused(desk, cl_ord_id)
    request.echo[38] = str(command.quantity)
    request.orders[cl_ord_id] = command.id
    request.steps.append(step_of(command))


def cross(desk: Desk, message: Message, request: Request) -> None:
    sides = message.entries(552)
    request.entries += [echo_of(side, (11, 54, 1)) for side in sides[:2]]
    terms.require_limit_order(message)
    if terms.time_in_force(message) != "day":
        raise Refused("unsupported", "a cross is for the day; leave out TimeInForce (59)")
    if len(sides) != 2 or {terms.side(each) for each in sides} != {"buy", "sell"}:
        raise Refused("unsupported", "give a cross two sides (552), a buyer and a seller")
    bid, offer = sorted(sides, key=terms.side)
    quantity, symbol = terms.lots(bid), terms.symbol(message)
    if terms.lots(offer) != quantity:
        raise Refused("bad_quantity", "give both sides the same OrderQty (38)")
    if bid.values[11] == offer.values[11]:
        raise Refused("duplicate_id", "give each side a ClOrdID (11) of its own")
    product = request.echo[336] = desk.product_of(symbol, message)
    command = RequestCross(
        product=product,
        once=True,
        participant=desk.participant,
        id=desk.ids.of_cross(message.values[548]),
        instrument=symbol,
        price=terms.price(message),
        quantity=quantity,
        buy_account=terms.account(bid),
        sell_account=terms.account(offer),
        terminal=desk.ids.terminal,
    )
    if (product, command.id) in desk.requests.by_command:
        raise Refused("duplicate_id", "a new cross needs a CrossID (548) of its own")
    request.echo[38] = str(quantity)
    for side in sides:
        terms.require_plain(side)
        require_unused(desk, side.values[11])
        request.orders[side.values[11]] = f"{command.id}/{terms.side(side)}"
    request.steps.append(step_of(command))


def answer(desk: Desk, request: Request, at: int) -> None:
    """An acceptance is reported from its event."""
    for refusal in request.refusals:
        for entry in request.entries or [{}]:
            echo = request.echo | entry
            if 11 in echo:
                desk.shelf.put(_refused_key(desk, echo[11]), at)
            # Or else the client would take the working order of that name for dead.
            if namesake := desk.tickets.by_cl_ord_id.get(echo.get(11, "")):
                report(desk, namesake, "8", desk.new_id(at), at, why_rejected(refusal))
            else:
                report_no_order(desk, echo, "8", "8", desk.new_id(at), at, why_rejected(refusal))


def require_unused(desk: Desk, cl_ord_id: str) -> None:
    """The matcher knows those of orders that have ended."""
    if cl_ord_id in desk.requests.by_cl_ord_id or cl_ord_id in desk.tickets.by_cl_ord_id:
        raise Refused("duplicate_id", f"ClOrdID {abridged(cl_ord_id)} is in use; give a new one")


def was_refused(desk: Desk, cl_ord_id: str) -> bool:
    """Since the last opening. May raise NotFetched."""
    at = desk.shelf.get(_refused_key(desk, cl_ord_id), int)
    return at is not None and at >= max(desk.state.openings.values(), default=0)


def echo_of(fields: Fields, tags: tuple[int, ...]) -> dict[int, str]:
    values = fields.values
    return {tag: values[tag] for tag in tags if tag in values}


def _refused_key(desk: Desk, cl_ord_id: str) -> str:
    # A client that has reset its numbers may have forgotten the refusal too.
    return f"r {desk.era} {as_name(cl_ord_id)}"
