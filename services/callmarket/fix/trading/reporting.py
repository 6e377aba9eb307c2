"""What a desk makes of the events that its owner may see."""

from typing import Any

from callmarket.fix.trading import combinations, fills, quotes
from callmarket.fix.trading.answers import end_step
from callmarket.fix.trading.changes import note_order
from callmarket.fix.trading.desk import Desk
from callmarket.fix.trading.guard import DISCONNECT, note_no_deadline
from callmarket.fix.trading.ids import cl_ord_id_in
from callmarket.fix.trading.reports import report
from callmarket.fix.trading.requests import Refusal, Request
from callmarket.fix.trading.terms import SIDES, TIMES_IN_FORCE
from callmarket.fix.trading.tickets import Ticket
from callmarket.fix.wire.composing import as_text, fields
from callmarket.messages import events

_TIME_IN_FORCE_CODES = {word: code for code, word in TIMES_IN_FORCE.items()}
_RESTATEMENT_REASONS = {"halted": 6, "timeout": 7, DISCONNECT: 7}
_EXCHANGES_OPTION = 8


def observe(desk: Desk, event: Any) -> bool:
    """Whether it concerned this desk."""
    kind = type(event)
    if kind is events.Trade:
        return fills.report_trade(desk, event)
    request = desk.requests.by_command.get((event.product, getattr(event, "id", None)))
    if kind is events.OrderAccepted:
        return _accepted(desk, event, request)
    if kind is events.OrderCancelled or kind is events.OrderReplaced:
        ticket = desk.tickets.open.get((event.product, event.participant, event.order))
        if ticket is not None:
            change = _cancelled if kind is events.OrderCancelled else _replaced
            change(desk, event, ticket, request)
        elif request is not None and request.type in ("F", "G"):
            taken = Refusal("duplicate_id", f"this changed order {event.order}, from elsewhere")
            end_step(desk, request, event.product, event.id, event.at, taken)
        return ticket is not None or request is not None
    if kind is events.CrossEntered:
        return _crossed(desk, event, request)
    if kind is events.SessionOpened or kind is events.SessionClosed:
        desk.state.trade_dates[event.product] = event.trade_date
        if kind is events.SessionOpened:
            desk.state.openings[event.product] = event.at
        desk.state.quoted.discard(event.product)
        # The deadline may have been set again since, so `guarded` stays.
        desk.guarded_at.pop(event.product, None)
    elif kind is events.ProtectionTripped and event.product in desk.state.quoted:
        quotes.tell_of_trip(desk, event)
    elif kind is events.TimeoutExpired and event.terminal == desk.ids.terminal:
        desk.guarded_at.pop(event.product, None)
    elif request is not None:
        _answered(desk, event, request)
    else:
        return False
    return True


def _answered(desk: Desk, event: Any, request: Request) -> None:
    refusal = None
    if type(event) is events.Rejected:
        refusal = Refusal(event.reason, event.detail)
        if event.reason == "unknown_product":
            note_no_deadline(desk, event.product)
    elif type(event) is events.CombinationDefined and request.type == "c":
        combinations.tell_of_definition(desk, request, event)
    elif type(event) is events.AllCancelled:
        request.cancelled += event.orders
    elif type(event) is events.MassQuoteAccepted:
        _name_unchanged_quotes(desk, event.product, request)
    refused = event.refused if type(event) is events.MassQuoteAccepted else ()
    end_step(desk, request, event.product, event.id, event.at, refusal, refused)


def _is_own(desk: Desk, terminal: str | None) -> bool:
    return terminal == desk.ids.terminal or desk.owner.is_drop_copy


def _accepted(desk: Desk, event: events.OrderAccepted, request: Request | None) -> bool:
    if not _is_own(desk, event.terminal):
        return False
    product, order_id = event.product, desk.venue.id_of(event)
    is_asked = request is not None and request.type == "D"
    ticket = Ticket(
        product,
        desk.tickets.books[product].accept(event),
        order_id,
        request.echo[11] if request and is_asked else cl_ord_id_in(event.order, event.terminal),
        _TIME_IN_FORCE_CODES[event.time_in_force],
    )
    if event.is_quote:
        _name_quote(desk, ticket, request)
    else:
        report(desk, ticket, "0", order_id, event.at)
    desk.tickets.add(ticket)
    if request and is_asked:
        end_step(desk, request, product, event.id, event.at)
    return True


def _crossed(desk: Desk, event: events.CrossEntered, request: Request | None) -> bool:
    if not _is_own(desk, event.terminal):
        return False
    book = desk.tickets.books[event.product]
    book.hold(event)
    asked = request if request is not None and request.type == "s" else None
    cl_ord_ids = {order: name for name, order in asked.orders.items()} if asked else {}
    cross_id = asked.echo[548] if asked else event.cross.partition("#x:")[2] or event.cross
    for side in SIDES.values():
        leg = book.get(event.participant, f"{event.cross}/{side}")
        order_id = desk.venue.id_of(event) + side[0].upper()
        ticket = Ticket(event.product, leg, order_id, cl_ord_ids.get(leg.id, leg.id), "0", cross_id)
        desk.tickets.add(ticket)
        report(desk, ticket, "0", order_id, event.at)
    if asked:
        end_step(desk, asked, event.product, event.id, event.at)
    return True


def _replaced(
    desk: Desk, event: events.OrderReplaced, ticket: Ticket, request: Request | None
) -> None:
    desk.tickets.books[event.product].replace(event)
    if ticket.order.is_quote and (desk.owner.is_drop_copy or (request and request.type == "i")):
        _name_quote(desk, ticket, request)
    else:
        earlier = _rename(desk, event, ticket, request)
        report(desk, ticket, "5", desk.venue.id_of(event), event.at, earlier)
    desk.tickets.store(ticket)


def _cancelled(
    desk: Desk, event: events.OrderCancelled, ticket: Ticket, request: Request | None
) -> None:
    desk.tickets.books[event.product].cancel(event)
    ticket.ended_as = "C" if event.reason == "session_closed" else "4"
    cause = DISCONNECT if request and request.type == DISCONNECT else event.cause
    if cause is not None:
        reason = _RESTATEMENT_REASONS.get(cause, _EXCHANGES_OPTION)
        more = fields((378, reason), (58, as_text(cause)))
    else:
        more = _rename(desk, event, ticket, request)
    # An acknowledgement tells of these.
    is_by_quoting = request.type in ("i", "Z") if request else desk.owner.is_drop_copy and event.id
    is_acknowledged = cause == "protection" or (is_by_quoting and cause in (None, "refused"))
    if not (ticket.order.is_quote and is_acknowledged):
        report(desk, ticket, ticket.ended_as, desk.venue.id_of(event), event.at, more)
    desk.tickets.store(ticket)
    for waiting in desk.requests.changes.get((event.product, event.order), ()):
        note_order(waiting, ticket)


def _rename(
    desk: Desk,
    event: events.OrderReplaced | events.OrderCancelled,
    ticket: Ticket,
    request: Request | None,
) -> str:
    """An order takes the ClOrdID of the request that changed it. Gives the OrigClOrdID."""
    if request is not None and request.type in ("F", "G"):
        cl_ord_id = request.echo[11]
        end_step(desk, request, event.product, event.id, event.at)
    elif desk.owner.is_drop_copy and event.id is not None:
        cl_ord_id = cl_ord_id_in(event.id, ticket.order.terminal)
        if cl_ord_id == event.id:
            return ""
    else:
        return ""
    earlier = ticket.cl_ord_id
    desk.tickets.rename(ticket, cl_ord_id)
    return f"41={earlier}\x01"


def _name_quote(desk: Desk, ticket: Ticket, request: Request | None) -> None:
    if request is not None and request.type == "i":
        desk.state.quoted.add(ticket.product)
        ticket.cl_ord_id = request.quotes.get(ticket.place, ticket.cl_ord_id)
        ticket.quote_id = request.echo[117]


def _name_unchanged_quotes(desk: Desk, product: str, request: Request) -> None:
    """A quote that is repeated as it rests has no event."""
    for place, entry_id in request.quotes.items():
        ticket = desk.tickets.quotes.get((place, request.echo.get(1)))
        is_here = ticket is not None and ticket.product == product
        if (
            ticket
            and is_here
            and (ticket.cl_ord_id, ticket.quote_id) != (entry_id, request.echo[117])
        ):
            _name_quote(desk, ticket, request)
            desk.tickets.store(ticket)
